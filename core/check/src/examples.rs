//! For each rule, a file that breaks it and a twin that does not. `docs/development.md` gives the format.

use std::collections::HashSet;

const BASES: &str = include_str!("examples/bases.txt");

const EXAMPLES: [&str; 12] = [
    include_str!("examples/assemblies.txt"),
    include_str!("examples/attributes.txt"),
    include_str!("examples/dates.txt"),
    include_str!("examples/import.txt"),
    include_str!("examples/management.txt"),
    include_str!("examples/measures.txt"),
    include_str!("examples/products.txt"),
    include_str!("examples/properties.txt"),
    include_str!("examples/representations.txt"),
    include_str!("examples/structure.txt"),
    include_str!("examples/syntax.txt"),
    include_str!("examples/units.txt"),
];

const DEFAULT_SCHEMA: &str =
    "AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF { 1 0 10303 442 4 1 4 }";

/// The lines under one `[name]`.
#[derive(Clone, Copy)]
pub struct ExampleSource(&'static str);

impl ExampleSource {
    pub fn of_rule(id: &str) -> Option<Self> {
        EXAMPLES.into_iter().find_map(|text| Self::find(text, id))
    }

    fn find(text: &'static str, name: &str) -> Option<Self> {
        let (_, rest) = text.split_once(&format!("[{name}]\n"))?;
        rest.split("\n\n").next().map(Self)
    }

    /// The value of a `name: value` line.
    pub fn option(self, name: &str) -> Option<&'static str> {
        self.0.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(": "))
    }

    /// The lines that matter to the rule, each marked with `-`, `+` or a space.
    pub fn difference(self) -> impl Iterator<Item = &'static str> {
        self.0.lines().filter(|line| line.starts_with([' ', '-', '+']))
    }

    /// The whole file that has the lines marked with `side`.
    pub fn file(self, side: char) -> String {
        let mut lines: Vec<&str> =
            self.difference().filter_map(|line| line.strip_prefix([' ', side])).collect();
        if self.option("form") == Some("whole") {
            return lines.join("\n") + "\n";
        }
        self.add_bases(&mut lines);
        let (header, records): (Vec<&str>, Vec<&str>) =
            lines.into_iter().partition(|line| line.starts_with("FILE_"));
        let schema = self.option("schema").unwrap_or(DEFAULT_SCHEMA);
        let usual = [
            "FILE_DESCRIPTION(('An example for steplens'),'2;1');".to_owned(),
            "FILE_NAME('','2026-01-01T00:00:00',(''),(''),'','','');".to_owned(),
            format!("FILE_SCHEMA(('{schema}'));"),
        ];
        let header = usual.iter().map(|usual| {
            let name = |record: &str| record.split('(').next().map(str::to_owned);
            header.iter().copied().find(|own| name(own) == name(usual)).unwrap_or(usual)
        });
        let (header, records) = (header.collect::<Vec<_>>().join("\n"), records.join("\n"));
        format!(
            "ISO-10303-21;\nHEADER;\n{header}\nENDSEC;\nDATA;\n{records}\nENDSEC;\nEND-ISO-10303-21;\n"
        )
    }

    /// A record of the example takes the place of the base's record with the same number.
    fn add_bases(self, lines: &mut Vec<&'static str>) {
        let number = |line: &'static str| line.split('=').next().unwrap_or_default();
        let names = self.option("base").into_iter().flat_map(str::split_ascii_whitespace);
        for base in names.filter_map(|name| Self::find(BASES, name)) {
            let taken: HashSet<&str> = lines.iter().copied().map(number).collect();
            let records = base.difference().map(str::trim_start);
            lines.extend(records.filter(|&line| !taken.contains(number(line))));
            base.add_bases(lines);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rules::is_built_in;

    #[test]
    fn every_example_is_of_a_rule() {
        let names = EXAMPLES.iter().flat_map(|text| text.lines());
        let mut ids = names.filter_map(|line| line.strip_prefix('[')?.strip_suffix(']'));
        assert_eq!(ids.find(|&id| !is_built_in(id)), None);
    }
}
