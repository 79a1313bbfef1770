//! An entity's declaration, with all that it inherits.

use super::{
    Protocol,
    layout::declared_type,
    lineage::Lineage,
    table::{self, AttributeDeclaration, Declaration},
};

pub struct Synopsis {
    pub name: &'static str,
    pub protocol: Protocol,
    pub is_abstract: bool,
    pub supertypes: Vec<&'static str>,
    pub subtypes: Vec<&'static str>,
    /// In the order of a record.
    pub attributes: Vec<DeclaredAttribute>,
}

pub struct DeclaredAttribute {
    pub name: &'static str,
    /// The entity that first declares it.
    pub entity: &'static str,
    /// Its type, as narrow as a subtype has made it. It is `None` where one derives the attribute.
    pub domain: Option<String>,
    /// The members of that type, if it is a select or an enumeration.
    pub choices: Vec<&'static str>,
}

impl Synopsis {
    /// The entity of a long or short name in any letter case: as `preferred` has it, or else any protocol.
    pub fn find(name: &str, preferred: Option<Protocol>) -> Option<Self> {
        let name = name.trim().to_ascii_lowercase().replace(' ', "_");
        let name = table::long_name_in(&name, preferred);
        let lineage = preferred
            .into_iter()
            .chain(Protocol::FALLBACKS)
            .find_map(|it| Lineage::new(name, it))?;
        let (own, protocol) = (*lineage.entities.last()?, lineage.protocol);
        let attribute = |first: AttributeDeclaration| {
            let redeclarations = lineage.entities.iter().flat_map(|it| it.redeclarations());
            let last = redeclarations
                .filter(|it| (it.entity, it.name) == (first.entity, first.name))
                .last();
            let notation = last.unwrap_or(first).notation;
            let member = notation.rsplit([']', '?', '-']).next().unwrap_or_default();
            DeclaredAttribute {
                name: first.name,
                entity: first.entity,
                domain: (notation != "*").then(|| declared_type(notation)),
                choices: table::choices(member, protocol).into_iter().flatten().collect(),
            }
        };
        let is_subtype = |it: &Declaration| it.supertypes().any(|it| it == own.name);
        let mut subtypes =
            Vec::from_iter(Declaration::all(protocol).filter(is_subtype).map(|it| it.name));
        subtypes.sort_unstable();
        Some(Self {
            name: own.name,
            protocol,
            is_abstract: own.constraints().any(|it| it == "abstract"),
            supertypes: own.supertypes().collect(),
            subtypes,
            attributes: lineage.attributes(false).map(attribute).collect(),
        })
    }
}
