//! Which rules to check, how much each matters, and a team's own: what `steplens.toml` says.

mod catalogue;
mod conditions;
mod conformity;
mod paths;
mod property_type;
mod range;
mod requirement;
mod scope;

use std::{borrow::Cow, collections::BTreeMap, str::FromStr};

use encoding_rs::{UTF_8, WINDOWS_1251};
use serde::{Deserialize, de::DeserializeOwned};
use steplens_base::{Error, Message, message, order::Order};
use steplens_model::{
    Model,
    computed::Densities,
    typed::{exactness, matches},
};
use steplens_p21::Severity;
use toml::Spanned;

use crate::{
    breach::Breach, description::Description, profile::Profile, rule::Rule, rules, schema::Schema,
};
pub use catalogue::Catalogue;
pub use paths::IgnoredPaths;
use property_type::Property;
pub use property_type::{PropertyType, Required};
use range::NumberOrText;
use requirement::{Requirement, Written};

/// The share by which a validation property may deviate. The CAx-IF practices allow as much.
const DEFAULT_TOLERANCE: f64 = 0.01;

/// The choices for a check. A pattern is a rule's id, in which `*` stands for any text.
#[derive(Debug, Clone, Default)]
pub struct Settings {
    pub profile: Profile,
    /// Whether the file of the settings chose that.
    pub states_profile: bool,
    /// Whether a fact that shows in many records has a finding for each.
    pub keeps_repeats: bool,
    /// The densities of parts whose file gives none.
    pub densities: Densities,
    /// The team's types of property.
    pub catalogue: Catalogue,
    selected: Vec<String>,
    ignored: Vec<String>,
    severities: Vec<(String, Severity)>,
    requirements: Vec<Requirement>,
    ignored_paths: Vec<IgnoredPaths>,
    tolerance: Option<f64>,
    /// The ids of the rules of the user's schema.
    schema_ids: Vec<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Document {
    #[serde(default)]
    rules: Choices,
    #[serde(default)]
    require: Vec<Spanned<Written>>,
    #[serde(default)]
    densities: WrittenDensities,
    #[serde(default)]
    catalogue: CatalogueKeys,
    #[serde(default)]
    property: Vec<Spanned<Property>>,
    #[serde(default)]
    ignore: Vec<Ignore>,
    #[serde(default)]
    validation: ValidationKeys,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Ignore {
    paths: Vec<String>,
    rules: Option<Vec<Spanned<String>>>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct ValidationKeys {
    tolerance: Option<Spanned<NumberOrText>>,
}

/// The part of the settings that edits and tables read.
#[derive(Default, Deserialize)]
#[serde(default)]
struct OnlyCatalogue {
    catalogue: CatalogueKeys,
    property: Vec<Spanned<Property>>,
}

/// The part of the settings that weighing reads.
#[derive(Deserialize)]
struct OnlyDensities {
    #[serde(default)]
    densities: WrittenDensities,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct CatalogueKeys {
    closed: bool,
}

/// A bare number is taken here, so that its error can ask for a unit.
type WrittenDensities = BTreeMap<String, Spanned<NumberOrText>>;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Choices {
    profile: Option<Profile>,
    select: Vec<Spanned<String>>,
    ignore: Vec<Spanned<String>>,
    error: Vec<Spanned<String>>,
    warning: Vec<Spanned<String>>,
    note: Vec<Spanned<String>>,
}

impl FromStr for Settings {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text, Vec::new())
    }
}

impl Settings {
    fn parse(text: &str, schema_ids: Vec<String>) -> Result<Self, Error> {
        let text = text.trim_start_matches('\u{feff}');
        let at = |offset, cause| at_offset(text, offset, cause);
        let Document { rules, require, densities, catalogue, property, ignore, validation } =
            parse_toml(text)?;

        let mut settings = Self {
            profile: rules.profile.unwrap_or_default(),
            states_profile: rules.profile.is_some(),
            tolerance: validation.tolerance.map(|it| parse_tolerance(text, &it)).transpose()?,
            schema_ids,
            densities: parse_densities(text, densities)?,
            catalogue: parse_catalogue(text, &catalogue, property)?,
            ..Self::default()
        };
        for written in require {
            let offset = written.span().start;
            let requirement =
                Requirement::new(written.into_inner()).map_err(|it| at(offset, it))?;
            if settings.requirements.iter().any(|other| other.id == requirement.id) {
                return Err(at(offset, message!("repeated-requirement", id = requirement.id)));
            }
            settings.requirements.push(requirement);
        }
        let known = |patterns: Vec<Spanned<String>>| -> Result<Vec<String>, Error> {
            let check = |it: Spanned<String>| {
                settings.known(it.get_ref()).map_err(|cause| at(it.span().start, cause))
            };
            patterns.into_iter().map(check).collect()
        };
        let (selected, ignored) = (known(rules.select)?, known(rules.ignore)?);
        let [notes, warnings, errors] = [rules.note, rules.warning, rules.error].map(known);
        let of_paths =
            |Ignore { paths, rules }| Ok(IgnoredPaths::new(&paths, rules.map(known).transpose()?));
        let ignored_paths = ignore.into_iter().map(of_paths).collect::<Result<_, Error>>()?;
        settings.set_severities(&notes?, &warnings?, &errors?)?;
        Ok(Self { selected, ignored, ignored_paths, ..settings })
    }

    /// Reads a `steplens.toml` in UTF-8, in UTF-16, or else in Windows-1251. Its patterns may also
    /// name the rules of `schema`.
    pub fn for_schema(bytes: &[u8], schema: Option<&Schema>) -> Result<Self, Error> {
        Self::parse(&decode(bytes), schema.map(Schema::rule_ids).unwrap_or_default())
    }

    /// Reads only the `[densities]` of such a file, whose rules may need a schema that is not at hand.
    pub fn densities_in(bytes: &[u8]) -> Result<Densities, Error> {
        let text = decode(bytes);
        let OnlyDensities { densities } = parse_toml(&text)?;
        parse_densities(&text, densities)
    }

    /// Reads only the catalogue of such a file.
    pub fn catalogue_in(bytes: &[u8]) -> Result<Catalogue, Error> {
        let text = decode(bytes);
        let OnlyCatalogue { catalogue, property } = parse_toml(&text)?;
        parse_catalogue(&text, &catalogue, property)
    }

    /// Checks only the rules that match one of `patterns`, whatever was selected before.
    pub fn select(&mut self, patterns: &[impl AsRef<str>]) -> Result<(), Error> {
        let known = patterns.iter().map(|pattern| self.known(pattern.as_ref()));
        self.selected = known.collect::<Result<_, _>>()?;
        Ok(())
    }

    /// Leaves out the rules that match, even if they are selected.
    pub fn ignore(&mut self, pattern: &str) -> Result<(), Error> {
        self.ignored.push(self.known(pattern)?);
        Ok(())
    }

    /// Gives this severity to every finding of the rules that match. A later call overrules an earlier.
    pub fn set_severity(&mut self, pattern: &str, severity: Severity) -> Result<(), Error> {
        self.severities.push((self.known(pattern)?, severity));
        Ok(())
    }

    /// Sets several severities at once, of which the more exact pattern wins.
    pub fn set_severities(
        &mut self,
        notes: &[String],
        warnings: &[String],
        errors: &[String],
    ) -> Result<(), Error> {
        let lists =
            [(notes, Severity::Note), (warnings, Severity::Warning), (errors, Severity::Error)];
        let mut all: Vec<_> = lists
            .into_iter()
            .flat_map(|(patterns, severity)| patterns.iter().map(move |it| (it, severity)))
            .collect();
        all.order_by_key(|(pattern, _)| exactness(pattern));
        all.into_iter().try_for_each(|(pattern, severity)| self.set_severity(pattern, severity))
    }

    /// Fails unless some rule matches: a misspelt id would silently switch a check off, or leave it on.
    fn known(&self, pattern: &str) -> Result<String, Message> {
        let own = self.requirements.iter().map(|it| &it.id).chain(&self.schema_ids);
        let fixed = rules::catalogue().map(|rule| rule.id).chain(conformity::RULES.map(|it| it.0));
        let is_known = own
            .map(String::as_str)
            .chain(fixed.map(|id| id as &str))
            .any(|id| matches(pattern, id));
        is_known.then(|| pattern.to_owned()).ok_or_else(|| message!("unknown-rule", id = pattern))
    }

    /// Whether a selected rule goes by the shapes' figures, or a requirement by a mass that may be computed.
    pub fn needs_shapes(&self) -> bool {
        self.rules().any(|rule| rule.needs_shapes)
            || self.requirements().any(Requirement::needs_shapes)
    }

    /// The same, or whether a requirement is about a density that may be assumed.
    pub fn needs_computed_facts(&self) -> bool {
        self.needs_shapes() || self.requirements().any(|it| it.computed_fact().is_some())
    }

    /// Whether the file at `path`, from the settings' folder, is let off `rule`, or without one is not checked at all.
    pub fn ignores(&self, path: &str, rule: Option<&str>) -> bool {
        self.ignored_paths.iter().any(|it| it.covers(path, rule))
    }

    pub fn has_ignored_paths(&self) -> bool {
        !self.ignored_paths.is_empty()
    }

    pub(crate) fn tolerance(&self) -> f64 {
        self.tolerance.unwrap_or(DEFAULT_TOLERANCE)
    }

    /// The built-in rules to check. A pattern that selects none of the profile's takes those of the other.
    pub(crate) fn rules(&self) -> impl Iterator<Item = &'static Rule> {
        let is_own = |rule: &Rule| rule.severity_in(self.profile).is_some();
        let is_foreign =
            |it: &&String| !rules::catalogue().any(|rule| is_own(rule) && matches(it, rule.id));
        let foreign = Vec::from_iter(self.selected.iter().filter(is_foreign));
        rules::catalogue().filter(move |rule| {
            (is_own(rule) || foreign.iter().any(|it| matches(it, rule.id))) && self.selects(rule.id)
        })
    }

    /// Whether a rule that gives errors in the profile is left out, or gives none.
    pub(crate) fn is_lenient(&self) -> bool {
        let is_kept =
            |id| self.selects(id) && self.severity_of(id).is_none_or(|it| it == Severity::Error);
        rules::catalogue()
            .any(|it| it.severity_in(self.profile) == Some(Severity::Error) && !is_kept(it.id))
    }

    pub(crate) fn selects(&self, id: &str) -> bool {
        let any = |patterns: &[String]| patterns.iter().any(|pattern| matches(pattern, id));
        (self.selected.is_empty() || any(&self.selected)) && !any(&self.ignored)
    }

    pub(crate) fn severity_of(&self, id: &str) -> Option<Severity> {
        let last = self.severities.iter().rfind(|(pattern, _)| matches(pattern, id));
        last.map(|&(_, severity)| severity)
    }

    /// The selected rules of the catalogue, each with its breaches.
    pub(crate) fn hold_to_catalogue(&self, model: &Model) -> Vec<(Description, Vec<Breach>)> {
        if self.catalogue.is_empty() {
            return Vec::new();
        }
        let mut rules = conformity::run(model, &self.catalogue);
        rules.retain(|(rule, _)| self.selects(&rule.id));
        rules
    }

    pub(crate) fn requirements(&self) -> impl Iterator<Item = &Requirement> {
        self.requirements.iter().filter(|requirement| self.selects(&requirement.id))
    }
}

fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let unmarked = if str::from_utf8(bytes).is_ok() { UTF_8 } else { WINDOWS_1251 };
    unmarked.decode(bytes).0
}

fn at_offset(text: &str, offset: usize, cause: Message) -> Error {
    cause.at_line(1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count())
}

fn parse_toml<T: DeserializeOwned>(text: &str) -> Result<T, Error> {
    toml::from_str(text).map_err(|error| {
        let offset = error.span().map_or(0, |span| span.start);
        at_offset(text, offset, message!("bad-settings", cause = error.message()))
    })
}

/// A bare number is refused, since 0.5 may mean a half or half a percent.
fn parse_tolerance(text: &str, written: &Spanned<NumberOrText>) -> Result<f64, Error> {
    let value = written.get_ref().to_string();
    let percent =
        value.trim().strip_suffix('%').and_then(|it| it.trim().replace(',', ".").parse().ok());
    let share = percent.map(|it: f64| it / 100.0).filter(|it| it.is_finite() && *it >= 0.0);
    share.ok_or_else(|| {
        at_offset(text, written.span().start, message!("bad-tolerance", value = value))
    })
}

fn parse_densities(text: &str, written: WrittenDensities) -> Result<Densities, Error> {
    let (mut written, mut densities) = (Vec::from_iter(written), Densities::default());
    written.order_by_key(|(_, value)| value.span().start);
    for (material, value) in written {
        let density = value.get_ref().to_string().parse().map_err(|error| {
            let cause =
                message!("bad-density", material = &*material, cause = Message::cause_of(error));
            at_offset(text, value.span().start, cause)
        })?;
        densities.set_material(&material, density);
    }
    Ok(densities)
}

fn parse_catalogue(
    text: &str,
    keys: &CatalogueKeys,
    types: Vec<Spanned<Property>>,
) -> Result<Catalogue, Error> {
    let mut catalogue = Catalogue::default();
    catalogue.is_closed = keys.closed;
    for written in types {
        let offset = written.span().start;
        let added = PropertyType::new(written.into_inner()).and_then(|it| catalogue.add(it));
        added.map_err(|cause| at_offset(text, offset, cause))?;
    }
    Ok(catalogue)
}
