//! The header and the sections of a new AP242 file.

use steplens_model::dictionary::Protocol;
use steplens_p21::spelling::string;

use super::Writer;

/// The editions of AP242 that a new file may follow.
#[derive(Clone, Copy)]
pub enum Ap242 {
    Edition1 = 1,
    Edition4 = 4,
}

impl Ap242 {
    pub fn protocol(self) -> Protocol {
        match self {
            Self::Edition1 => Protocol::Ap242Edition1,
            Self::Edition4 => Protocol::Ap242Edition4,
        }
    }
}

/// What the header section says, in the terms of ISO 10303-21.
pub struct Header<'a> {
    pub description: &'a str,
    pub name: &'a str,
    pub time_stamp: &'a str,
    pub organization: &'a str,
    pub preprocessor_version: &'a str,
    pub originating_system: &'a str,
    pub schema: Ap242,
}

impl Writer {
    /// The text of the whole file, with a line for each record.
    pub fn finish(self, header: &Header) -> String {
        let (description, name) = (string(header.description), string(header.name));
        let (time, organization) = (string(header.time_stamp), string(header.organization));
        let preprocessor = string(header.preprocessor_version);
        let (system, edition) = (string(header.originating_system), header.schema as u8);
        let records: String =
            self.records.iter().map(|(id, record)| format!("{id}={record};\n")).collect();
        format!(
            "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(({description}),'2;1');\n\
             FILE_NAME({name},{time},(''),({organization}),{preprocessor},{system},'');\n\
             FILE_SCHEMA(('AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF {{ 1 0 10303 442 {edition} 1 4 }}'));\n\
             ENDSEC;\nDATA;\n{records}ENDSEC;\nEND-ISO-10303-21;\n"
        )
    }
}
