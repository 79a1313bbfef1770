//! A team's own requirements on products, from `[[require]]` in `steplens.toml`.

use std::sync::LazyLock;

use regex_lite::Regex;
use serde::{Deserialize, Deserializer, de};
use steplens_base::{Argument, LANGUAGES, Language, Message, message, order::Order};
use steplens_model::{
    Model,
    computed::{Computed, DIGITS, Physical},
    entities::{
        item::{Datum, Quantity},
        product::Definition,
        si::Dimensions,
    },
    facts::{self, Estimate, FACTS, FactValue, PartFact},
    typed::matches,
    wording::{Words, truncated},
};
use steplens_p21::Severity;

use super::range::{NumberOrText, Range};
use crate::{breach::Breach, description::Description, rules::quantities, source::Source};

/// The share by which a computed value may pass a limit, so that noise does not fail a part that is
/// drawn to the limit.
const COMPUTED_NOISE: f64 = 1e-6;

/// A requirement as the file has it, before it is validated. Errors about the TOML quote this name.
#[derive(Debug, Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Written {
    id: String,
    #[serde(default)]
    of: Scope,
    /// Patterns of the ids of products that are exempt.
    #[serde(default)]
    except: Vec<String>,
    property: Option<String>,
    field: Option<Field>,
    #[serde(default)]
    optional: bool,
    quantity: Option<String>,
    pattern: Option<String>,
    one_of: Option<Vec<String>>,
    min: Option<NumberOrText>,
    max: Option<NumberOrText>,
    message: Option<String>,
    severity: Option<Severity>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Scope {
    #[default]
    Parts,
    Assemblies,
    All,
}

/// A fact of a part, as `field` names it.
#[derive(Debug, Clone, Copy)]
struct Field(&'static PartFact);

impl<'de> Deserialize<'de> for Field {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        static NAMES: LazyLock<Vec<&str>> =
            LazyLock::new(|| FACTS.iter().filter_map(|fact| fact.field).collect());
        let name = String::deserialize(deserializer)?;
        let found = FACTS.iter().find(|fact| fact.field == Some(&name));
        found.map(|&fact| Self(fact)).ok_or_else(|| de::Error::unknown_variant(&name, &NAMES))
    }
}

#[derive(Debug, Clone)]
pub struct Requirement {
    pub id: String,
    /// The name of the property or of the field.
    subject: String,
    dimensions: Option<Dimensions>,
    regex: Option<Regex>,
    range: Option<Range>,
    written: Written,
}

/// A value that a product has, and where the file gives it.
struct LocatedValue<'a> {
    location: Breach,
    quantity: Quantity<'a>,
}

impl<'a> LocatedValue<'a> {
    fn of_fact(model: &'a Model, part: Definition<'a>, fact: &PartFact) -> Option<Self> {
        let FactValue { record, attribute, quantity } =
            fact.of(Words::new(model, Language::default()), part)?;
        let location = attribute.map_or_else(|| Breach::of(record), |it| Breach::at(record, it));
        Some(Self { location, quantity: quantity? })
    }
}

impl Requirement {
    pub fn new(written: Written) -> Result<Self, Message> {
        let subject = match (&written.property, written.field) {
            (Some(property), None) => property.clone(),
            (None, Some(Field(fact))) => fact.field.unwrap_or_default().to_owned(),
            _ => return Err(message!("requirement-without-subject", id = written.id.as_str())),
        };
        let dimensions = written.quantity.as_deref().map(|name| {
            quantities::dimensions(name).ok_or_else(|| message!("unknown-quantity", name = name))
        });
        let regex = written.pattern.as_deref().map(|pattern| {
            let whole = Regex::new(pattern).and_then(|_| Regex::new(&format!("^(?:{pattern})$")));
            whole.map_err(|error| {
                message!("bad-pattern", pattern = pattern, cause = error.to_string())
            })
        });
        let (dimensions, regex) = (dimensions.transpose()?, regex.transpose()?);
        let range = Range::new([&written.min, &written.max])?;
        Self { id: format!("team.{}", written.id), subject, dimensions, regex, range, written }
            .validated()
    }

    /// Refuses the conditions that no value of the subject could meet.
    fn validated(self) -> Result<Self, Message> {
        let (id, range) = (self.written.id.as_str(), self.range.as_ref());
        let Some(fact) = self.computed_fact() else {
            return match range.is_some_and(Range::has_sides) {
                true => Err(message!("limit-does-not-fit", id = id, subject = &*self.subject)),
                false => Ok(self),
            };
        };
        let (count, dimensions) = match *fact == facts::SIZE {
            true => (3, quantities::dimensions("length")),
            false => (1, quantities::dimensions(fact.key)),
        };
        if self.regex.is_some() || self.written.one_of.is_some() {
            Err(message!("figure-is-no-text", id = id, subject = fact.key))
        } else if range.is_some_and(|range| !range.fits(count, dimensions))
            || self.dimensions.is_some_and(|it| Some(it) != dimensions)
        {
            Err(message!("limit-does-not-fit", id = id, subject = fact.key))
        } else {
            Ok(self)
        }
    }

    /// The fact that `field` names, if that may be computed. A `property` is always a stated value.
    pub fn computed_fact(&self) -> Option<&'static PartFact> {
        self.written.field.map(|Field(fact)| fact).filter(|fact| fact.may_be_computed())
    }

    pub fn needs_shapes(&self) -> bool {
        self.computed_fact().is_some_and(|fact| *fact != facts::DENSITY)
    }

    pub fn describe(&self) -> Description {
        let scope = format!("{:?}", self.written.of).to_lowercase();
        let advice = match &self.written.message {
            Some(own) => Argument::from(own.as_str()),
            None => message!("team-advice", subject = self.subject.as_str()).into(),
        };
        let message =
            message!("team", subject = self.subject.as_str(), scope = scope, advice = advice);
        let severity = self.written.severity.unwrap_or(Severity::Error);
        Description::new(self.id.clone(), Some(Source::Team), severity, message)
    }

    pub fn run(&self, model: &Model, computed: &Computed) -> Vec<Breach> {
        let mut breaches = Vec::new();
        for definition in model.all::<Definition>().filter(|&it| self.covers(model, it)) {
            let product = Breach::of(definition.product().map_or(*definition, |product| *product));
            let figure = self
                .computed_fact()
                .map(|it| it.figure(&Physical::of(model, computed, definition)));
            if let Some(figure) = figure.filter(|figure| figure.stated.is_none()) {
                breaches.extend(match figure.computed {
                    Some(estimate) => self.check_estimate(product, estimate),
                    None => self.missing_figure(product, figure.caveats),
                });
                continue;
            }
            let values = self.values(model, definition);
            if values.is_empty() && !self.written.optional {
                breaches.push(product.with("case", "missing"));
            }
            breaches.extend(values.into_iter().filter_map(|value| self.check_value(value)));
        }
        // A product of several definitions would have the same finding for each.
        breaches.order_by_key(|breach| breach.row);
        breaches.dedup_by_key(|breach| breach.row);
        breaches
    }

    /// Documents, stock and the stand-ins for other files are not parts.
    fn covers(&self, model: &Model, definition: Definition) -> bool {
        let id = definition.product().map(|product| product.id()).unwrap_or_default();
        let is_assembly = model.structure().is_assembly(definition);
        let other = if is_assembly { Scope::Parts } else { Scope::Assemblies };
        self.written.of != other
            && !self.written.except.iter().any(|pattern| matches(pattern, &id))
            && !definition.is_document()
            && !definition.is_stock()
            && (is_assembly || definition.external_file().is_none())
    }

    fn values<'a>(&self, model: &'a Model, definition: Definition<'a>) -> Vec<LocatedValue<'a>> {
        let mut values = match self.written.field {
            Some(Field(fact)) => Vec::from_iter(LocatedValue::of_fact(model, definition, fact)),
            None => self.property_values(model, definition),
        };
        values.retain(
            |value| !matches!(&value.quantity.datum, Datum::Text(text) if text.trim().is_empty()),
        );
        values
    }

    /// The values of the property of that name. A material, a mass, a density or a volume is found under any name.
    fn property_values<'a>(
        &self,
        model: &'a Model,
        definition: Definition<'a>,
    ) -> Vec<LocatedValue<'a>> {
        let wanted = self.subject.trim().to_lowercase();
        let mut values = Vec::new();
        for property in definition.properties() {
            let is_wanted = |name: &str| name.trim().to_lowercase() == wanted;
            let is_named = is_wanted(&property.name())
                || property.general_property().is_some_and(|general| is_wanted(&general.name()));
            for holder in property.representations() {
                for item in holder.items().filter(|item| is_named || is_wanted(&item.name())) {
                    let quantity = item.quantity(model, holder.context());
                    values.extend(
                        quantity
                            .map(|quantity| LocatedValue { location: Breach::of(*item), quantity }),
                    );
                }
            }
        }
        if !values.is_empty() {
            return values;
        }
        let is_wanted = |fact: &&&PartFact| {
            matches!(fact.source, facts::Source::Property(_))
                && LANGUAGES.into_iter().any(|language| fact.is_labelled(&wanted, language))
        };
        Vec::from_iter(
            FACTS
                .iter()
                .find(is_wanted)
                .and_then(|fact| LocatedValue::of_fact(model, definition, fact)),
        )
    }

    fn missing_figure(&self, location: Breach, caveats: Vec<Message>) -> Option<Breach> {
        let cause = caveats.into_iter().next().or_else(|| {
            (self.computed_fact()? == &facts::MASS).then(|| message!("team-no-density"))
        });
        (!self.written.optional).then(|| match cause {
            Some(cause) => location.with("case", "unmeasured").with("found", cause),
            None => location.with("case", "missing"),
        })
    }

    /// A partial figure can only be too great. Otherwise it proves nothing, and counts as missing.
    fn check_estimate(
        &self,
        location: Breach,
        Estimate { amount, sign, origin }: Estimate,
    ) -> Option<Breach> {
        let values = Vec::from_iter(amount.values_in(amount.si_unit()));
        let is_outside = |range: &&Range| match sign.is_partial() {
            true => range.is_exceeded_by(&values, COMPUTED_NOISE),
            false => !range.contains(&values, COMPUTED_NOISE),
        };
        // A value that only just fails must not read as if it were the limit.
        let looks_outside = |range: &Range, digits| {
            !range.contains(&Vec::from_iter(amount.rounded(amount.si_unit(), digits)), 0.0)
        };
        let found =
            |digits| Argument::Sequence(vec![sign.prefix().into(), amount.argument(digits)]);
        match self.range.as_ref().filter(is_outside) {
            Some(range) => {
                let digits = (DIGITS..2 * DIGITS).find(|&digits| looks_outside(range, digits));
                let found = message!(
                    "team-estimate",
                    value = found(digits.unwrap_or(2 * DIGITS)),
                    origin = origin
                );
                Some(
                    location
                        .with("case", "computed")
                        .with("wanted", range.to_string())
                        .with("found", found),
                )
            }
            None => (sign.is_partial() && !self.written.optional)
                .then(|| location.with("case", "partial").with("found", found(DIGITS))),
        }
    }

    fn check_value(&self, LocatedValue { location, quantity }: LocatedValue) -> Option<Breach> {
        let written = &self.written;
        let text = match &quantity.datum {
            Datum::Text(text) => text.trim().to_owned(),
            Datum::Number(number) => number.to_string(),
            Datum::Logical(value) => value.map_or("unknown".to_owned(), |it| it.to_string()),
        };
        let dimensions = quantity.unit.as_ref().and_then(|unit| unit.dimensions);
        let amount =
            quantity.si().or(quantity.number()).or_else(|| text.replace(',', ".").parse().ok());
        let is_outside = |range: &&Range| {
            !(range.fits(1, dimensions) && amount.is_some_and(|it| range.contains(&[it], 0.0)))
        };

        let (case, wanted) = if self.dimensions.is_some_and(|it| Some(it) != dimensions) {
            ("quantity", written.quantity.clone()?)
        } else if self.regex.as_ref().is_some_and(|regex| !regex.is_match(&text)) {
            ("pattern", written.pattern.clone()?)
        } else if let Some(choices) = written.one_of.as_ref().filter(|it| !it.contains(&text)) {
            ("choice", truncated(&choices.join(", ")))
        } else if let Some(range) = self.range.as_ref().filter(is_outside) {
            ("range", range.to_string())
        } else {
            return None;
        };
        let value =
            quantity.number().map_or_else(|| Argument::from(truncated(&text)), Argument::from);
        let found = match &quantity.unit {
            Some(unit) => Argument::measure(value, &unit.symbols),
            None => value,
        };
        Some(location.with("case", case).with("wanted", wanted).with("found", found))
    }
}
