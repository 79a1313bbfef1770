//! The records of a unit, in the forms of ISO 10303-41, annex F.3.

use steplens_base::Language;
use steplens_model::entities::si::{self, Dimensions, NAMES, PREFIXES};
use steplens_p21::spelling::{list, real, string};

use steplens_model::typed::{ConversionBased, NamedUnit, UnitSpelling};

use super::{Id, Writer, value::MeasureUnit};

impl Writer {
    /// Writes a unit unless it is there already. A derived unit is named by its symbol.
    pub fn unit(&mut self, unit: &UnitSpelling) -> Id {
        match unit.named() {
            Some(named) => self.named_unit(named),
            None => self.derived_unit(unit, &unit.symbol(Language::English)),
        }
    }

    /// Writes a product of units under `name`, unless it is there already.
    pub fn derived_unit(&mut self, unit: &UnitSpelling, name: &str) -> Id {
        let record = format!("DERIVED_UNIT({})", self.elements(unit.factors()));
        let is_new = !self.shared.contains_key(&record);
        let id = self.share(record);
        if is_new {
            self.add(format!("NAME_ATTRIBUTE({},{id})", string(name)));
        }
        id
    }

    pub(super) fn ratio_unit(&mut self) -> Id {
        let exponents = self.exponents([0.0; 7]);
        self.share(format!("RATIO_UNIT({exponents})"))
    }

    fn elements(&mut self, factors: &[(NamedUnit, i8)]) -> String {
        list(factors.iter().map(|&(named, power)| {
            let unit = self.factor(named);
            self.share(format!("DERIVED_UNIT_ELEMENT({unit},{})", real(power.into())))
        }))
    }

    /// The only SI mass that a derived unit may have is the kilogram, so a gram is converted from it.
    fn factor(&mut self, named: NamedUnit) -> Id {
        match named {
            NamedUnit::Si(prefix, _)
                if named.dimensions() == si::MASS && named != NamedUnit::KILOGRAM =>
            {
                let name = prefix.map_or("GRAM".into(), |_| named.symbol(Language::English));
                let size = prefix.map_or(1.0, |prefix| PREFIXES[prefix].factor) / 1e3;
                self.converted(named, &name, size, Some(UnitSpelling::KILOGRAM))
            }
            _ => self.named_unit(named),
        }
    }

    fn named_unit(&mut self, named: NamedUnit) -> Id {
        match named {
            NamedUnit::Si(prefix, name) => self.si_unit(named, prefix, name),
            NamedUnit::ConversionBased(unit @ &ConversionBased { name, factor, .. }) => {
                self.converted(named, name, factor, unit.base())
            }
            NamedUnit::Pieces(name) => self.own_unit(name),
        }
    }

    /// A unit that has a name and no size.
    pub(super) fn own_unit(&mut self, name: &str) -> Id {
        let exponents = self.exponents([0.0; 7]);
        self.share(format!("CONTEXT_DEPENDENT_UNIT({exponents},{})", string(name)))
    }

    fn si_unit(&mut self, named: NamedUnit, prefix: Option<usize>, name: usize) -> Id {
        let prefix = prefix.map_or("$".into(), |it| format!(".{}.", PREFIXES[it].name));
        let own = format!("{prefix},.{}.", NAMES[name].name).to_uppercase();
        let entity = format!("si_{}_unit", named.quantity());
        let record = if let Some(kind) = self.kind(named) {
            complex(vec![kind, "NAMED_UNIT(*)".into(), format!("SI_UNIT({own})")])
        } else if self.protocol.has_entity(&entity) {
            let base =
                |axis| if axis == 1 { NamedUnit::KILOGRAM } else { NamedUnit::Si(None, axis) };
            let bases = (0..).map(base).zip(NAMES[name].exponents).filter(|&(_, power)| power != 0);
            let elements = self.elements(&Vec::from_iter(bases));
            format!("{}({elements},*,{own})", entity.to_uppercase())
        } else {
            format!("SI_UNIT(*,{own})")
        };
        self.share(record)
    }

    fn converted(
        &mut self,
        unit: NamedUnit,
        name: &str,
        size: f64,
        base: Option<UnitSpelling>,
    ) -> Id {
        let values = match base {
            Some(base) => self.measure(size, &MeasureUnit::Spelled(base)).to_string(),
            None => format!("RATIO_MEASURE({}),{}", real(size), self.ratio_unit()),
        };
        let (exponents, name) = (self.exponents(unit.dimensions()), string(name));
        let Some(kind) = self.kind(unit) else {
            let factor = self.share(format!("MEASURE_WITH_UNIT({values})"));
            return self.share(format!("CONVERSION_BASED_UNIT({exponents},{name},{factor})"));
        };
        let quantity = unit.quantity().to_uppercase();
        let factor = self.share(format!("{quantity}_MEASURE_WITH_UNIT({values})"));
        let conversion = format!("CONVERSION_BASED_UNIT({name},{factor})");
        self.share(complex(vec![kind, conversion, format!("NAMED_UNIT({exponents})")]))
    }

    /// The partial entity that says what a named unit measures, such as `MASS_UNIT()`.
    fn kind(&self, named: NamedUnit) -> Option<String> {
        let entity = named.entity().filter(|entity| self.protocol.has_entity(entity))?;
        Some(entity.to_uppercase() + "()")
    }

    fn exponents(&mut self, dimensions: Dimensions) -> Id {
        self.share(format!("DIMENSIONAL_EXPONENTS{}", list(dimensions.map(real))))
    }
}

/// A complex instance of these partial entities.
fn complex(mut parts: Vec<String>) -> String {
    parts.sort();
    format!("({})", parts.concat())
}
