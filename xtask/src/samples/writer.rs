//! Numbers records and spells values as ISO 10303-21 wants them.

use std::{collections::HashMap, fmt};

use glam::DVec3;
pub use steplens_p21::spelling::{list, logical, string};

#[derive(Debug, Clone, Copy)]
pub struct Id(usize);

impl fmt::Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{}", self.0)
    }
}

#[derive(Default)]
pub struct Writer {
    records: Vec<String>,
    shared: HashMap<String, Id>,
}

impl Writer {
    pub fn add(&mut self, record: String) -> Id {
        self.records.push(record);
        Id(self.records.len())
    }

    /// Like [`add`](Self::add), but the same text is written once.
    pub fn share(&mut self, record: impl Into<String>) -> Id {
        let record = record.into();
        self.shared.get(&record).copied().unwrap_or_else(|| {
            let id = self.add(record.clone());
            self.shared.insert(record, id);
            id
        })
    }

    pub fn point(&mut self, at: DVec3) -> Id {
        self.add(format!("CARTESIAN_POINT('',{})", list(at.to_array().map(real))))
    }

    pub fn direction(&mut self, along: DVec3) -> Id {
        self.share(format!("DIRECTION('',{})", list(along.normalize().to_array().map(real))))
    }

    pub fn frame(&mut self, origin: DVec3, z: DVec3, x: DVec3) -> Id {
        let (origin, z, x) = (self.point(origin), self.direction(z), self.direction(x));
        self.add(format!("AXIS2_PLACEMENT_3D('',{origin},{z},{x})"))
    }

    pub fn finish(self, name: &str, description: &str) -> String {
        let records: String = self
            .records
            .iter()
            .zip(1..)
            .map(|(record, number)| format!("#{number}={record};\n"))
            .collect();
        format!(
            "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(({}),'2;1');\n\
             FILE_NAME('{name}','2026-12-21T12:00:00',(''),('steplens'),'steplens','steplens sample','');\n\
             FILE_SCHEMA(('AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF {{ 1 0 10303 442 1 1 4 }}'));\n\
             ENDSEC;\nDATA;\n{records}ENDSEC;\nEND-ISO-10303-21;\n",
            string(description)
        )
    }
}

/// Rounded, so that every machine's sine gives the same text.
pub fn real(value: f64) -> String {
    let text = format!("{:.9}", (value * 1e9).round() / 1e9 + 0.0);
    text.trim_end_matches('0').to_owned()
}
