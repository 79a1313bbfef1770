//! A selection that can be stored, sent and typed.

use std::fmt;

use serde::{Deserialize, Serialize};
use steplens_base::{Message, message};

use crate::{Model, entities::structure::Usage, population::Address};

/// An instance, and which occurrence of it is meant.
///
/// As text it is `#747`, or `#1137/#751` with a path. An instance of the third file is `#747@2`.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Place {
    pub address: Address,
    /// The usages from a root down, ending with the instance if it is a usage. It may be empty.
    pub path: Vec<Address>,
}

impl Place {
    /// Parses the text form, in which the `#` signs may be left out.
    pub fn parse(text: &str) -> Option<Self> {
        let address = |step: &str| {
            let step = step.trim().trim_start_matches('#');
            let (number, file) = step.split_once('@').unwrap_or((step, "0"));
            Some(Address { file: file.parse().ok()?, number: number.parse().ok()? })
        };
        let mut path: Vec<Address> = text.split('/').map(address).collect::<Option<_>>()?;
        Some(Self { address: path.pop()?, path })
    }

    /// The usages of its path, with the instance itself if that is a further usage. It is an error if they
    /// do not lead from one into the next.
    pub fn usages<'a>(&self, model: &'a Model) -> Result<Vec<Usage<'a>>, Message> {
        let usage = |address: &Address| model.structure().as_usage(model.instance(*address)?);
        let wrong = || message!("no-such-occurrence", path = self.to_string());
        let mut path: Vec<Usage> =
            self.path.iter().map(usage).collect::<Option<_>>().ok_or_else(wrong)?;
        path.extend(usage(&self.address).filter(|own| path.last().is_some_and(|last| last != own)));
        let is_unbroken = path.windows(2).all(|pair| pair[0].component() == pair[1].assembly());
        is_unbroken.then_some(path).ok_or_else(wrong)
    }
}

impl From<Address> for Place {
    fn from(address: Address) -> Self {
        Self { address, path: Vec::new() }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let above = self.path.strip_suffix(&[self.address]).unwrap_or(&self.path);
        for (index, Address { file, number }) in above.iter().chain([&self.address]).enumerate() {
            write!(out, "{}#{number}", if index > 0 { "/" } else { "" })?;
            if *file > 0 {
                write!(out, "@{file}")?;
            }
        }
        Ok(())
    }
}

#[test]
fn a_place_survives_its_text() {
    for text in ["#747", "#751/#1137@2/#5@2"] {
        assert_eq!(Place::parse(text).map(|it| it.to_string()).as_deref(), Some(text));
    }
    assert_eq!(Place::parse(" 747"), Some(Address::from(747).into()));
    assert_eq!(["", "#", "bolt", "1//2", "1@x"].map(Place::parse), [const { None }; 5]);
}
