//! What a model measures, as plain data that is the same in Rust, in JavaScript and in `--json`.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};
use serde::Serialize;
use steplens_base::{
    Language,
    batch::Batch,
    json::{FORMAT, is_first_file},
    say,
};
use steplens_model::{
    Address, Model,
    computed::{Computed, Densities, DensitySource, MassBasis, MassSource, Physical},
    entities::{product::Definition, unit::round_off},
    facts::MASS,
    wording::{Words, rounded},
};

use crate::{
    measure::{BodyFigures, Caveat, Measurements, PartFigures},
    wording::Reason,
};

/// The digits of a shape's size to which its coordinates are given. Those beyond are noise.
const COORDINATE_DIGITS: i32 = 10;

/// What a file's shapes measure. Every figure but a stated mass is computed from the geometry, in
/// millimetres, and one that cannot be trusted is absent.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Measures {
    /// The version of this structure.
    pub format: u32,
    /// Each manifold_solid_brep and tessellated_solid once, in the order of the file.
    pub solids: Vec<BodyMeasures>,
    /// Each surface model, shell and lone face once.
    pub sheets: Vec<BodyMeasures>,
    /// Each part and assembly that has a shape once, in the order of the tree.
    pub parts: Vec<PartMeasures>,
    /// The groups of parts that have one shape under different names.
    pub same_shape: Vec<Vec<NamedPart>>,
    /// For several models, the path of each file, which `file` is an index into. It is left out for one.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub files: Vec<String>,
    /// For several models, why some gave nothing, by their paths. It is left out when it is empty.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub unreadable: BTreeMap<String, String>,
}

/// A solid or a sheet, in its own representation's coordinates.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct BodyMeasures {
    /// The representation item.
    pub instance: u64,
    /// The index in `files` of the file that its numbers are from. It is left out when it is 0.
    #[serde(default, skip_serializing_if = "is_first_file")]
    pub file: usize,
    /// The item's name.
    pub name: String,
    /// The definition of the part whose shape it is in.
    pub definition: Option<u64>,
    /// The volume, in mm³.
    pub volume: Option<f64>,
    /// The area of all its faces, in mm².
    pub area: Option<f64>,
    /// The centre of its volume.
    pub centroid: Option<[f64; 3]>,
    /// The least x, y and z, and then the greatest.
    pub bounds: Option<[f64; 6]>,
    /// The sides of a tight box, turned if that is clearly smaller, longest first.
    pub size: Option<[f64; 3]>,
    /// The number of its faces.
    pub faces: u32,
    /// The faces that could not be measured.
    pub failed_faces: Vec<u64>,
    /// The cause of each of `failed_faces`, in their order.
    pub causes: Vec<Remark>,
    /// Why a figure is absent, or what it rests on.
    pub caveats: Vec<Remark>,
}

/// A part, or an assembly with all its components, in its own coordinates.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct PartMeasures {
    /// The part's definition.
    pub definition: u64,
    /// The index in `files` of the file that its numbers are from. It is left out when it is 0.
    #[serde(default, skip_serializing_if = "is_first_file")]
    pub file: usize,
    /// The product's designation.
    pub id: String,
    /// The product's name.
    pub name: String,
    /// The depth at which it first occurs. It is 0 for a root.
    pub level: usize,
    /// The volume of its own solids and of all its components, in mm³. Overlaps count twice.
    pub volume: Option<f64>,
    /// The area of all their faces, in mm².
    pub area: Option<f64>,
    /// The centre of that volume. It is the centre of mass only if all has one density.
    pub centroid: Option<[f64; 3]>,
    /// The least x, y and z, and then the greatest.
    pub bounds: Option<[f64; 6]>,
    /// The sides of a tight box, turned if that is clearly smaller, longest first.
    pub size: Option<[f64; 3]>,
    /// Why a figure is absent, or what it leaves out or assumes.
    pub caveats: Vec<Remark>,
    /// The mass in kilograms: the one that the file states, or else density times volume, or an assembly's sum.
    pub mass: Option<f64>,
    /// Where the mass comes from.
    pub mass_source: Option<MassSource>,
    /// What the mass rests on.
    pub mass_basis: Option<MassBasis>,
    /// The density that its own solids are weighed with, in kg/m³.
    pub density: Option<f64>,
    /// Where that density comes from.
    pub density_source: Option<DensitySource>,
    /// How a computed mass came about, and each stated figure that the computed one contradicts.
    pub remarks: Vec<Remark>,
}

/// A part of a group.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct NamedPart {
    /// The part's definition.
    pub definition: u64,
    /// The index in `files` of the file that its numbers are from. It is left out when it is 0.
    #[serde(default, skip_serializing_if = "is_first_file")]
    pub file: usize,
    /// The product's designation.
    pub id: String,
    /// The product's name.
    pub name: String,
}

/// A reason that goes with a figure.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Remark {
    /// A stable name for it, such as `open-shell`.
    pub code: String,
    /// The reason in words.
    pub message: String,
}

/// The report of the whole model, or of `part` and all that is in it.
pub fn measures<'a>(
    model: &'a Model,
    measurements: &Measurements,
    densities: &Densities,
    part: Option<Definition<'a>>,
    language: Language,
) -> Measures {
    let computed = &Computed::new(model, measurements.into(), densities.clone());
    let words = Words { computed, ..Words::new(model, language) };
    let levels = match part {
        Some(part) => depth_first(model, vec![part]),
        None => depth_first(model, model.structure().roots().chain(model.all()).collect()),
    };
    let wanted = HashSet::from_iter(levels.iter().map(|(part, _)| part.address()));
    let is_wanted = |definition: Option<Address>| {
        part.is_none() || definition.is_some_and(|it| wanted.contains(&it))
    };
    let bodies = |is_solid| {
        let all = measurements.bodies.iter();
        let bodies = all.filter(|it| it.is_solid == is_solid && is_wanted(it.definition));
        bodies.map(|figures| BodyMeasures::new(words, figures)).collect()
    };
    let figures = HashMap::from_iter(measurements.parts.iter().map(|it| (it.definition, it)));
    let parts = levels.iter().filter_map(|&(part, level)| {
        Some(PartMeasures::new(words, part, level, figures.get(&part.address())?))
    });
    let mut same_shape = shape_groups(words, measurements);
    same_shape.retain(|group| group.iter().any(|it| is_wanted(Some(it.address()))));
    Measures {
        format: FORMAT,
        solids: bodies(true),
        sheets: bodies(false),
        parts: parts.collect(),
        same_shape,
        files: Vec::new(),
        unreadable: BTreeMap::new(),
    }
}

/// The figures of several models in turn.
pub fn merged(Batch { files, answers, unreadable }: Batch<Measures>) -> Measures {
    let (solids, sheets, parts, same_shape) = Default::default();
    let mut all = Measures { format: FORMAT, solids, sheets, parts, same_shape, files, unreadable };
    for (first, mut next) in answers {
        next.solids.iter_mut().chain(&mut next.sheets).for_each(|it| it.file += first);
        next.parts.iter_mut().for_each(|it| it.file += first);
        next.same_shape.iter_mut().flatten().for_each(|it| it.file += first);
        all.solids.append(&mut next.solids);
        all.sheets.append(&mut next.sheets);
        all.parts.append(&mut next.parts);
        all.same_shape.append(&mut next.same_shape);
    }
    all
}

/// Each of `roots` and of their components once, with the depth at which it is first met.
fn depth_first<'a>(model: &'a Model, roots: Vec<Definition<'a>>) -> Vec<(Definition<'a>, usize)> {
    let mut pending = Vec::from_iter(roots.into_iter().rev().map(|root| (root, 0)));
    let (mut parts, mut seen) = (Vec::new(), HashSet::default());
    while let Some((part, level)) = pending.pop() {
        if seen.insert(part) {
            parts.push((part, level));
            let components = model.structure().usages(part).rev().filter_map(|it| it.component());
            pending.extend(components.map(|component| (component, level + 1)));
        }
    }
    parts
}

/// The groups that have several names, with each name once.
fn shape_groups(words: Words, measurements: &Measurements) -> Vec<Vec<NamedPart>> {
    let (mut groups, mut seen) = (BTreeMap::<_, Vec<_>>::new(), HashSet::default());
    for figures in &measurements.parts {
        if let Some(group) = figures.shape_group
            && let Some(part) = words.model.instance(figures.definition).and_then(|it| it.cast())
        {
            let part = NamedPart::new(words, part);
            if seen.insert((group, part.id.clone(), part.name.clone())) {
                groups.entry(group).or_default().push(part);
            }
        }
    }
    groups.into_values().filter(|group| group.len() > 1).collect()
}

impl BodyMeasures {
    fn new(words: Words, figures: &BodyFigures) -> Self {
        let name = words.model.instance(figures.item).and_then(|item| words.own_name(item));
        let doubt = figures.doubt.map(|doubt| Remark::new(words, doubt));
        let tessellated = figures.is_tessellated.then(|| Remark::new(words, Caveat::Tessellated));
        let repairs = figures.repairs.iter().map(|&repair| Remark::new(words, repair));
        let failed = figures.failed_faces.iter();
        Self {
            instance: figures.item.number,
            file: figures.item.file,
            name: name.unwrap_or_default(),
            definition: figures.definition.map(|definition| definition.number),
            volume: figures.volume.map(round_off),
            area: figures.area.map(round_off),
            centroid: lengths(figures.centroid, figures.size),
            bounds: lengths(figures.bounds, figures.size),
            size: lengths(figures.size, figures.size),
            faces: figures.faces,
            failed_faces: failed.clone().map(|(face, _)| face.number).collect(),
            causes: failed.map(|&(_, cause)| Remark::new(words, cause)).collect(),
            caveats: doubt.into_iter().chain(tessellated).chain(repairs).collect(),
        }
    }
}

impl PartMeasures {
    fn new<'a>(words: Words<'a>, part: Definition<'a>, level: usize, of: &PartFigures) -> Self {
        let NamedPart { definition, file, id, name } = NamedPart::new(words, part);
        let physical = Physical::of(words.model, words.computed, part);
        let (mass, density) = (physical.mass(), physical.own_density());
        Self {
            definition,
            file,
            id,
            name,
            level,
            volume: of.volume.map(round_off),
            area: of.area.map(round_off),
            centroid: lengths(of.centroid, of.size),
            bounds: lengths(of.bounds, of.size),
            size: lengths(of.size, of.size),
            caveats: of.caveats.iter().map(|&caveat| Remark::new(words, caveat)).collect(),
            mass: mass.map(|it| round_off(it.kilograms)),
            mass_source: mass.map(|it| it.source),
            mass_basis: mass.map(|it| it.basis),
            density: density.map(|it| it.value),
            density_source: density.map(|it| it.source),
            remarks: mass_remarks(words, &physical),
        }
    }
}

fn mass_remarks(words: Words, physical: &Physical) -> Vec<Remark> {
    let remark = |code: &str, message| Remark { code: code.to_owned(), message };
    let computed = physical.mass().filter(|mass| mass.source != MassSource::Stated);
    let origin = words.mass_origin(computed, physical.own_density());
    let origin = origin.map(|it| remark("mass-origin", say!(words, "mass-origin", origin = it)));
    let caveats =
        MASS.figure(physical).caveats.into_iter().map(|it| remark(it.key, it.text(words)));
    let disagreements =
        physical.disagreements().map(|it| remark("disagreement", words.disagreement(it)));
    origin.into_iter().chain(caveats).chain(disagreements).collect()
}

impl NamedPart {
    fn new<'a>(words: Words<'a>, part: Definition<'a>) -> Self {
        let product = part.product();
        Self {
            definition: part.number(),
            file: part.address().file,
            id: product.map(|product| product.id().into()).unwrap_or_default(),
            name: product.map_or_else(|| words.name(*part), |product| product.name().into()),
        }
    }

    fn address(&self) -> Address {
        Address { file: self.file, number: self.definition }
    }
}

impl Remark {
    fn new(words: Words, reason: impl Reason) -> Self {
        Self { code: reason.code().to_owned(), message: reason.message().text(words) }
    }
}

/// Rounds lengths by the size of their shape, so that a coordinate which is 0 but for noise reads 0.
pub(crate) fn lengths<const N: usize>(
    values: Option<[f64; N]>,
    size: Option<[f64; 3]>,
) -> Option<[f64; N]> {
    let magnitude = size.map_or(0.0, |[longest, ..]| longest.log10().ceil().clamp(-9.0, 9.0));
    let decimals = COORDINATE_DIGITS - magnitude as i32;
    Some(values?.map(|value| rounded(value, decimals) + 0.0))
}
