//! The products that a requirement or a type of property is for.

use serde::Deserialize;
use steplens_model::{Model, entities::product::Definition, typed::matches};

#[derive(Debug, Clone, Copy, Default, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Scope {
    #[default]
    Parts,
    Assemblies,
    All,
}

impl Scope {
    /// Documents, stock and the stand-ins for other files are not parts. `except` has patterns of ids.
    pub fn covers(self, model: &Model, definition: Definition, except: &[String]) -> bool {
        let is_assembly = model.structure().is_assembly(definition);
        let other = if is_assembly { Self::Parts } else { Self::Assemblies };
        self != other
            && !is_exempt(definition, except)
            && !definition.is_document()
            && !definition.is_stock()
            && (is_assembly || definition.external_file().is_none())
    }
}

pub fn is_exempt(definition: Definition, except: &[String]) -> bool {
    let id = definition.product().map(|product| product.id()).unwrap_or_default();
    except.iter().any(|pattern| matches(pattern, &id))
}
