//! A team's own requirements on products, from `[[require]]` in `steplens.toml`.

use std::sync::LazyLock;

use serde::{Deserialize, Deserializer, de};
use steplens_base::{Argument, Language, Message, message, order::Order};
use steplens_model::{
    Model,
    computed::{Computed, DIGITS, Physical},
    entities::product::Definition,
    facts::{self, Estimate, FACTS, FactValue, PartFact},
    typed::PropertyValue,
    wording::Words,
};
use steplens_p21::Severity;

use super::{
    conditions::{Conditions, WrittenConditions},
    range::{NumberOrText, Range},
    scope::Scope,
};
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
    unit: Option<String>,
    pattern: Option<String>,
    one_of: Option<Vec<NumberOrText>>,
    min: Option<NumberOrText>,
    max: Option<NumberOrText>,
    message: Option<String>,
    severity: Option<Severity>,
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
    conditions: Conditions,
    written: Written,
}

/// A value that a product has, and where the file gives it.
struct LocatedValue {
    location: Breach,
    value: PropertyValue,
}

impl LocatedValue {
    fn of_fact<'a>(model: &'a Model, part: Definition<'a>, fact: &PartFact) -> Option<Self> {
        let FactValue { record, attribute, quantity } =
            fact.of(Words::new(model, Language::default()), part)?;
        let location = attribute.map_or_else(|| Breach::of(record), |it| Breach::at(record, it));
        Some(Self { location, value: quantity?.into() })
    }
}

impl Requirement {
    pub fn new(written: Written) -> Result<Self, Message> {
        let subject = match (&written.property, written.field) {
            (Some(property), None) => property.clone(),
            (None, Some(Field(fact))) => fact.field.unwrap_or_default().to_owned(),
            _ => return Err(message!("requirement-without-subject", id = written.id.as_str())),
        };
        let conditions = Conditions::new(&WrittenConditions {
            quantity: &written.quantity,
            unit: &written.unit,
            pattern: &written.pattern,
            one_of: &written.one_of,
            limits: [&written.min, &written.max],
        })?;
        Self { id: format!("team.{}", written.id), subject, conditions, written }.validated()
    }

    /// Refuses the conditions that no value of the subject could meet.
    fn validated(self) -> Result<Self, Message> {
        let (id, range) = (self.written.id.as_str(), self.conditions.range.as_ref());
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
        if self.conditions.is_about_text() {
            Err(message!("figure-is-no-text", id = id, subject = fact.key))
        } else if range.is_some_and(|range| !range.fits(count, dimensions))
            || self.conditions.quantity.as_ref().is_some_and(|&(_, it)| Some(it) != dimensions)
            || self.conditions.unit.as_ref().is_some_and(|it| it.dimensions != dimensions)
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
        let Written { of, except, .. } = &self.written;
        for definition in model.all::<Definition>().filter(|&it| of.covers(model, it, except)) {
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

    fn values<'a>(&self, model: &'a Model, definition: Definition<'a>) -> Vec<LocatedValue> {
        let mut values = match self.written.field {
            Some(Field(fact)) => Vec::from_iter(LocatedValue::of_fact(model, definition, fact)),
            None => self.property_values(model, definition),
        };
        values.retain(|it| !it.value.is_blank());
        values
    }

    /// The values of the property of that name. A material, a mass, a density or a volume is found under any name.
    fn property_values<'a>(
        &self,
        model: &'a Model,
        definition: Definition<'a>,
    ) -> Vec<LocatedValue> {
        let wanted = self.subject.trim().to_lowercase();
        let mut values = Vec::new();
        for property in definition.properties() {
            let is_wanted = |name: &str| name.trim().to_lowercase() == wanted;
            let is_named = is_wanted(&property.name())
                || property.general_property().is_some_and(|general| is_wanted(&general.name()));
            for holder in property.representations() {
                for item in holder.items().filter(|item| is_named || is_wanted(&item.name())) {
                    let value = PropertyValue::of(model, item, holder.context());
                    values.extend(
                        value.map(|value| LocatedValue { location: Breach::of(*item), value }),
                    );
                }
            }
        }
        if !values.is_empty() {
            return values;
        }
        let is_wanted = |fact: &&&PartFact| {
            matches!(fact.source, facts::Source::Property(_)) && fact.is_called(&wanted)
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
        match self.conditions.range.as_ref().filter(is_outside) {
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
                        .with("wanted", range.demand(amount.si_unit().symbol(Language::English)))
                        .with("found", found),
                )
            }
            None => (sign.is_partial() && !self.written.optional)
                .then(|| location.with("case", "partial").with("found", found(DIGITS))),
        }
    }

    fn check_value(&self, LocatedValue { mut location, value }: LocatedValue) -> Option<Breach> {
        location.arguments.extend(self.conditions.unmet_by(&value)?.arguments(&value));
        Some(location)
    }
}
