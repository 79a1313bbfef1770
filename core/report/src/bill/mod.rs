//! The bill of materials.

mod merging;
mod notes;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use steplens_base::{
    Error, Language,
    json::{FORMAT, is_first_file},
    limits, message,
};
use steplens_model::{
    Model, Targets,
    computed::{
        Computed, MassBasis, MassSource,
        bill::{self, Line},
    },
    entities::{
        calendar::iso_date,
        effectivity::{EffectivityFilter, parse_date},
        product::Definition,
        property::Property,
        unit::round_off,
    },
    wording::{Words, meaningful},
};

use crate::computed::{ComputedFacts, computed_facts};
pub use merging::merged_bill;

/// What to put in a bill. Start from `BillOptions::default()`: indented, and every usage.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct BillOptions {
    /// One row for each leaf part, with its quantity in the whole.
    pub flat: bool,
    /// The names of the properties to give for each part, in any letter case.
    pub columns: Vec<String>,
    /// Keep only what is in effect on this day: `2024-03-05` or `05.03.2024`.
    pub date: Option<String>,
    /// Keep only what is in effect for this serial number.
    pub serial: Option<String>,
    /// Keep only what is in effect for this lot.
    pub lot: Option<String>,
    /// Give the values of `columns` in SI, and not as written.
    pub si: bool,
    /// Measure no shape. That is faster, and leaves only the masses that follow from stated values.
    pub no_measure: bool,
    /// Start at this subassembly: a product's id or name, `ID/USAGE`, or an instance such as `#12`.
    pub part: Option<String>,
}

/// How much of each part the file's assemblies take.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Bill {
    /// The version of this structure.
    pub format: u32,
    /// Depth first from each root, or one for each leaf part.
    pub rows: Vec<BillRow>,
    /// The mass of all the roots, in kilograms; `None` if no part has one. An assembly's stated mass counts
    /// in place of its components', and a quantity that is a range counts by its least.
    pub mass: Option<f64>,
    /// The same with the greatest quantities; `None` if one has no upper limit.
    pub max_mass: Option<f64>,
    /// What that mass rests on.
    pub mass_basis: Option<MassBasis>,
    /// The parts that have no mass, and so are missing from it.
    pub without_mass: Vec<BillRow>,
    /// The assemblies whose stated mass counts in it.
    pub weighed_whole: Vec<BillRow>,
    /// The definitions that nothing uses and that are not counted: documents, stock, tools, replacements,
    /// and other views of a part.
    pub uncounted: Vec<BillRow>,
    /// The files that hold parts of the assembly and were not read.
    pub unread_files: Vec<String>,
    /// The day that the bill is for, as `2024-03-05`.
    pub date: Option<String>,
    /// The serial number that it is for.
    pub serial: Option<String>,
    /// The lot that it is for.
    pub lot: Option<String>,
    /// In words: the filter that made the bill, and all that it leaves out or assumes.
    pub notes: Vec<String>,
    /// For several models, the path of each file, which `file` is an index into. It is left out for one.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub files: Vec<String>,
    /// For several models, why some gave nothing, by their paths. It is left out when it is empty.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub unreadable: BTreeMap<String, String>,
}

/// One part in a bill.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct BillRow {
    /// Zero for a root, and for every row of a flat bill.
    pub level: usize,
    /// The part's definition.
    pub definition: u64,
    /// The index in `files` of the file that its numbers are from. It is left out when it is 0.
    #[serde(default, skip_serializing_if = "is_first_file")]
    pub file: usize,
    /// Whether the row is not the assembly `definition`, but the solids that it has beside its components.
    pub own_solids: bool,
    /// The product's designation.
    pub id: String,
    /// The product's name.
    pub name: String,
    /// In one of the assembly above; in a flat bill, in the whole. For a range it is the least.
    pub quantity: f64,
    /// The greatest quantity, which is `quantity` unless that is a range; `None` if it has no limit.
    pub max_quantity: Option<f64>,
    /// The unit of the quantity, unless it counts pieces.
    pub unit: Option<String>,
    /// The reference designators of its usages.
    pub designators: Vec<String>,
    /// Its material, if one is recognised.
    pub material: Option<String>,
    /// What the file says of the material beside its grade.
    pub material_description: Option<String>,
    /// The mass of one piece or one unit, in kilograms.
    pub mass: Option<f64>,
    /// The mass of `quantity`.
    pub total_mass: Option<f64>,
    /// Where the mass comes from.
    pub mass_source: Option<MassSource>,
    /// What the mass rests on.
    pub mass_basis: Option<MassBasis>,
    /// The mass that the file gives. A zero is a placeholder, and does not count.
    pub stated_mass: Option<f64>,
    /// The volume that the file gives, in mm³.
    pub stated_volume: Option<f64>,
    /// What follows from the shape and the density of one piece.
    pub computed: ComputedFacts,
    /// The chosen properties that it has, in words, by the names that they were asked for.
    pub properties: BTreeMap<String, String>,
}

/// The bill of materials, with its words in `language`.
pub fn bill<'a>(
    model: &'a Model,
    computed: &'a Computed,
    options: &BillOptions,
    language: Language,
) -> Result<Bill, Error> {
    let given = |text: &Option<String>| text.clone().filter(|text| !text.trim().is_empty());
    let date = given(&options.date).as_deref().map(parse_date).transpose()?;
    let filter =
        EffectivityFilter { date, serial: given(&options.serial), lot: given(&options.lot) };
    let part = options.part.as_deref().map(|part| Targets::new(model).part(part)).transpose()?;
    let bill = bill::Bill::of_part(model, computed, &filter, part);
    let builder = RowBuilder {
        words: Words { computed, is_in_si: options.si, ..Words::new(model, language) },
        bill: &bill,
        columns: &options.columns,
    };

    let weighed = bill.weighed_lines();
    let total = bill.total(&weighed);
    let rows = |lines: &[Line<'a>], is_wanted: &dyn Fn(&Line<'a>) -> bool| {
        Vec::from_iter(lines.iter().filter(|line| is_wanted(line)).map(|line| builder.row(0, line)))
    };
    let uncounted = Vec::from_iter(bill.uncounted.iter().map(|&part| Line::one(part)));
    let unread_files = notes::unread_files(model, &bill);
    Ok(Bill {
        format: FORMAT,
        rows: if options.flat { rows(&bill.leaves(), &|_| true) } else { builder.indented()? },
        mass: total.map(|it| round_off(it.kilograms)),
        max_mass: total.map(|it| round_off(it.kilograms + it.spread)).filter(|it| it.is_finite()),
        mass_basis: total.map(|it| it.basis),
        without_mass: rows(&weighed, &|line| bill.mass(line).is_none()),
        weighed_whole: rows(&weighed, &|line| bill.is_weighed_whole(line.part)),
        uncounted: rows(&uncounted, &|_| true),
        notes: notes::notes(builder.words, &bill, &filter, &unread_files),
        unread_files,
        date: filter.date.map(iso_date),
        serial: filter.serial,
        lot: filter.lot,
        files: Vec::new(),
        unreadable: BTreeMap::new(),
    })
}

struct RowBuilder<'a, 'b> {
    words: Words<'a>,
    bill: &'b bill::Bill<'a>,
    columns: &'b [String],
}

impl<'a> RowBuilder<'a, '_> {
    fn indented(&self) -> Result<Vec<BillRow>, Error> {
        let mut row_counts = foldhash::HashMap::default();
        for &part in self.bill.parts.iter().rev() {
            let below = self
                .bill
                .lines(part)
                .iter()
                .map(|line| row_counts.get(&line.part).copied().unwrap_or(1));
            row_counts.insert(part, below.fold(1, usize::saturating_add));
        }
        if self.bill.roots.iter().map(|root| row_counts[root]).fold(0, usize::saturating_add)
            > limits::BILL_ROWS
        {
            return Err(message!("bill-too-long", limit = limits::BILL_ROWS).into());
        }
        let roots: Vec<Line> = self.bill.roots.iter().map(|&part| Line::one(part)).collect();
        let mut pending: Vec<_> = roots.iter().rev().map(|root| (0, root)).collect();
        let mut rows = Vec::new();
        while let Some((level, line)) = pending.pop() {
            rows.push(self.row(level, line));
            pending.extend(self.bill.below(line).iter().rev().map(|below| (level + 1, below)));
        }
        Ok(rows)
    }

    fn row(&self, level: usize, line: &Line<'a>) -> BillRow {
        let (part, mass) = (line.part, self.bill.mass(line));
        let physical = self.bill.physical(line);
        // The properties of an assembly are not those of its own solids.
        let columns = self.columns.iter().filter(|_| !line.is_own_solids);
        let column = |name: &String| Some((name.clone(), self.column(part, line, name)?));
        BillRow {
            level,
            definition: part.number(),
            file: part.address().file,
            own_solids: line.is_own_solids,
            id: part.product().map(|product| product.id().into()).unwrap_or_default(),
            name: part
                .product()
                .map_or_else(|| self.words.name(*part), |product| product.name().into()),
            quantity: line.amount.least,
            max_quantity: Some(line.amount.most).filter(|most| most.is_finite()),
            unit: line.amount.unit.map(|unit| unit.symbol(self.words.language).to_owned()),
            designators: line
                .usages
                .iter()
                .filter_map(|usage| meaningful(usage.relationship().designator()))
                .collect(),
            mass: mass.map(|mass| round_off(mass.kilograms)),
            total_mass: mass.map(|mass| round_off(mass.times(line.amount).kilograms)),
            mass_source: mass.map(|mass| mass.source),
            mass_basis: mass.map(|mass| mass.basis),
            stated_mass: physical.stated.mass_in_si(),
            stated_volume: physical.stated_volume().map(round_off),
            computed: computed_facts(self.words, part, &physical),
            material: physical.stated.material,
            material_description: physical.stated.material_description,
            properties: columns.filter_map(column).collect(),
        }
    }

    /// The distinct values of the part's properties of that name, and of its usages'.
    fn column(&self, part: Definition<'a>, line: &Line<'a>, name: &str) -> Option<String> {
        let wanted = name.trim().to_lowercase();
        let is_wanted = |property: &Property<'a>| {
            let general = property.general_property().map(|general| general.name());
            [Some(self.words.property_name(*property).0.into()), Some(property.name()), general]
                .into_iter()
                .flatten()
                .any(|it| it.to_lowercase() == wanted)
        };
        let properties = part
            .properties()
            .chain(line.usages.iter().flat_map(|usage| Property::non_shape_of(**usage)));
        let mut values: Vec<String> = properties
            .filter(is_wanted)
            .map(|property| self.words.property_value(property))
            .collect();
        values.dedup();
        (!values.is_empty()).then(|| values.join("; "))
    }
}
