//! What a schema declares of one entity.

use serde::Serialize;
use steplens_base::{Error, json::FORMAT, message};
use steplens_model::dictionary::{Protocol, Synopsis};

/// An entity's declaration, without its rules and its derived and inverse attributes.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Declaration {
    /// The version of this structure. Fields may be added without a change to it.
    pub format: u32,
    /// Its long name in lower case.
    pub entity: String,
    /// The schema that declares it so, such as `AP242e4`.
    pub schema: String,
    /// Whether only its subtypes may have instances.
    #[serde(rename = "abstract")]
    pub is_abstract: bool,
    /// Its direct supertypes.
    pub supertypes: Vec<String>,
    /// Its direct subtypes.
    pub subtypes: Vec<String>,
    /// Its explicit attributes, inherited ones too, in the order of a record.
    pub attributes: Vec<DeclaredAttribute>,
}

/// One attribute of an entity.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct DeclaredAttribute {
    /// Its name.
    pub name: String,
    /// The entity that first declares it.
    pub declared_by: String,
    /// Its type in EXPRESS. It is null where a subtype derives it, and a record has `*`.
    #[serde(rename = "type")]
    pub declared_type: Option<String>,
    /// The members of that type, if it is a select or an enumeration.
    pub choices: Vec<String>,
}

/// The entity of this name: as `preferred` declares it, or else the widest protocol that has it.
pub fn declaration(name: &str, preferred: Option<Protocol>) -> Result<Declaration, Error> {
    let found =
        Synopsis::find(name, preferred).ok_or_else(|| message!("no-such-entity", name = name))?;
    let owned = |names: Vec<&str>| names.into_iter().map(str::to_owned).collect();
    let attributes = found.attributes.into_iter().map(|it| DeclaredAttribute {
        name: it.name.to_owned(),
        declared_by: it.entity.to_owned(),
        declared_type: it.domain,
        choices: owned(it.choices),
    });
    Ok(Declaration {
        format: FORMAT,
        entity: found.name.to_owned(),
        schema: found.protocol.edition().to_owned(),
        is_abstract: found.is_abstract,
        supertypes: owned(found.supertypes),
        subtypes: owned(found.subtypes),
        attributes: attributes.collect(),
    })
}
