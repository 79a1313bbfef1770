//! Files that are let off some rules, or all.

use steplens_model::typed::matches;

#[derive(Debug, Clone)]
pub struct IgnoredPaths {
    /// Patterns in which `*` stands for any text, slashes included.
    patterns: Vec<String>,
    /// Patterns of the rules' ids. Without them the files are not checked at all.
    rules: Option<Vec<String>>,
}

impl IgnoredPaths {
    /// A folder stands for all that is in it.
    pub fn new(paths: &[String], rules: Option<Vec<String>>) -> Self {
        let patterns = paths.iter().flat_map(|path| {
            let path = path.replace('\\', "/").replace("**/", "*");
            let path = path.trim_start_matches("./").trim_end_matches('/');
            [path.to_owned(), format!("{path}/*")]
        });
        Self { patterns: patterns.collect(), rules }
    }

    pub fn covers(&self, path: &str, rule: Option<&str>) -> bool {
        let any = |patterns: &[String], text| patterns.iter().any(|it| matches(it, text));
        any(&self.patterns, path)
            && self.rules.as_ref().is_none_or(|ids| rule.is_some_and(|it| any(ids, it)))
    }
}

#[test]
fn a_pattern_covers_files_and_folders() {
    let covers = |pattern: &str| {
        IgnoredPaths::new(&[pattern.into()], None).covers("vendor/m3/nut.stp", None)
    };
    assert_eq!(
        ["vendor", "./vendor/", "vendor/**", "vendor/m3/**/*.stp", "*.STP"].map(covers),
        [true; 5]
    );
    assert_eq!(["vend", "m3", "vendor/*.step", ""].map(covers), [false; 4]);
}
