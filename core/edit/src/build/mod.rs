//! Makes an AP242 file from nothing.

mod block;
mod records;

use foldhash::HashSet;
use glam::{DAffine3, DQuat, DVec3};
use steplens_base::{Error, Message, message};
use steplens_model::{entities::si, typed::DecimalMark};
use steplens_p21::spelling::require_writable;

use crate::{
    typing::Expected,
    write::{Literal, UnitSpelling, Value},
};
use block::Block;

/// Parts, their usages and their properties, to be written as one file.
#[derive(Debug, Clone)]
pub struct Builder {
    name: String,
    time_stamp: String,
    contexts: Vec<ContextPlan>,
    parts: Vec<PartPlan>,
    ids: HashSet<String>,
    usages: Vec<UsagePlan>,
    general_properties: Vec<GeneralPropertyPlan>,
}

/// A length unit with an uncertainty. The default is the millimetre, ±0.001.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Context(usize);

/// A part or an assembly of one [`Builder`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Part(usize);

/// The use of a component in an assembly.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Usage(usize);

/// What can have properties.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Owner {
    /// A part, wherever it is used.
    Part(Part),
    /// One use of a part.
    Usage(Usage),
}

/// Where a component is in its assembly. The default leaves it where it is.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[must_use]
pub struct Placement(DAffine3);

#[derive(Debug, Clone)]
struct ContextPlan {
    length_unit: UnitSpelling,
    uncertainty: f64,
}

#[derive(Debug, Clone)]
struct GeneralPropertyPlan {
    id: String,
    name: String,
    description: String,
}

#[derive(Debug, Clone)]
struct PartPlan {
    id: String,
    name: String,
    context: Context,
    blocks: Vec<Block>,
    properties: Vec<(String, Literal)>,
    components: Vec<Part>,
}

#[derive(Debug, Clone)]
struct UsagePlan {
    assembly: Part,
    component: Part,
    link: Link,
    properties: Vec<(String, Literal)>,
}

#[derive(Debug, Clone)]
enum Link {
    Placed(DAffine3),
    /// Pairs of points: one of the component, and one of the assembly.
    Associated(Vec<[DVec3; 2]>),
}

impl From<Part> for Owner {
    fn from(part: Part) -> Self {
        Self::Part(part)
    }
}

impl From<Usage> for Owner {
    fn from(usage: Usage) -> Self {
        Self::Usage(usage)
    }
}

impl Placement {
    /// Puts the component's origin at a point, in the assembly's length unit.
    pub fn at(origin: [f64; 3]) -> Self {
        Self(DAffine3::from_translation(origin.into()))
    }

    /// Also turns it about an axis through that point, whose direction is the assembly's.
    pub fn turned(self, axis: [f64; 3], degrees: f64) -> Self {
        let turn = DQuat::from_axis_angle(DVec3::from(axis).normalize(), degrees.to_radians());
        let axes = glam::DMat3::from_quat(turn) * self.0.matrix3;
        Self(DAffine3::from_mat3_translation(axes, self.0.translation))
    }
}

impl Default for Builder {
    fn default() -> Self {
        Self::new()
    }
}

impl Builder {
    /// An empty file. It is dated 1970 until [`header`](Self::header) says otherwise, so the same calls give the same bytes.
    pub fn new() -> Self {
        Self {
            name: String::new(),
            time_stamp: "1970-01-01T00:00:00".to_owned(),
            contexts: vec![ContextPlan {
                length_unit: UnitSpelling::MILLIMETRE,
                uncertainty: 1e-3,
            }],
            parts: Vec::new(),
            ids: HashSet::default(),
            usages: Vec::new(),
            general_properties: Vec::new(),
        }
    }

    /// The file's name, and its time in the form `2026-03-05T14:30:00`.
    ///
    /// # Errors
    /// When the time has another form.
    pub fn header(&mut self, name: &str, time_stamp: &str) -> Result<(), Error> {
        require_writable(name)?;
        require(steplens_p21::is_time_stamp(time_stamp), || {
            message!("no-time-stamp", text = time_stamp)
        })?;
        (self.name, self.time_stamp) = (name.to_owned(), time_stamp.to_owned());
        Ok(())
    }

    /// A context for [`part_in`](Self::part_in), such as `("in", 1e-4)`. The uncertainty is in that unit.
    ///
    /// # Errors
    /// When the unit is no length, or the uncertainty is not above zero.
    pub fn context(&mut self, length_unit: &str, uncertainty: f64) -> Result<Context, Error> {
        let unit = UnitSpelling::parse(length_unit)
            .filter(|unit| unit.named().is_some() && unit.dimensions() == si::LENGTH)
            .ok_or_else(|| message!("no-length-unit-named", unit = length_unit))?;
        require_sizes(&[uncertainty])?;
        self.contexts.push(ContextPlan { length_unit: unit, uncertainty });
        Ok(Context(self.contexts.len() - 1))
    }

    /// A product in millimetres. It becomes an assembly when something is placed in it.
    ///
    /// # Errors
    /// When another has the id.
    pub fn part(&mut self, id: &str, name: &str) -> Result<Part, Error> {
        self.part_in(Context::default(), id, name)
    }

    /// [`part`](Self::part) with another length unit or uncertainty.
    ///
    /// # Errors
    /// As [`part`](Self::part).
    pub fn part_in(&mut self, context: Context, id: &str, name: &str) -> Result<Part, Error> {
        self.contexts.get(context.0).ok_or_else(wrong_handle)?;
        [id, name].into_iter().try_for_each(require_writable)?;
        require(self.ids.insert(id.to_owned()), || message!("id-taken", id = id))?;
        let (id, name, (blocks, properties, components)) =
            (id.into(), name.into(), Default::default());
        self.parts.push(PartPlan { id, name, context, blocks, properties, components });
        Ok(Part(self.parts.len() - 1))
    }

    /// Gives a part a solid: a box from `corner`, along its own axes.
    ///
    /// # Errors
    /// When a size is not above zero.
    pub fn block(&mut self, part: Part, corner: [f64; 3], size: [f64; 3]) -> Result<(), Error> {
        require_sizes(&size)?;
        let [corner, size] = [corner, size].map(DVec3::from);
        require((corner + size).is_finite(), || message!("not-finite"))?;
        self.parts.get_mut(part.0).ok_or_else(wrong_handle)?.blocks.push(Block { corner, size });
        Ok(())
    }

    /// Uses a component with a definitional link: its shape becomes part of the assembly's.
    ///
    /// # Errors
    /// When the assembly would contain itself, or the placement is not finite.
    pub fn place(
        &mut self,
        assembly: Part,
        component: Part,
        at: Placement,
    ) -> Result<Usage, Error> {
        require(at.0.is_finite(), || message!("not-finite"))?;
        self.usage(assembly, component, Link::Placed(at.0))
    }

    /// Uses a component with an associative link, which places nothing. Each pair is a point of the
    /// component and the point of the assembly that it goes with.
    ///
    /// # Errors
    /// As [`place`](Self::place), and when there is no pair.
    pub fn associate(
        &mut self,
        assembly: Part,
        component: Part,
        pairs: &[[[f64; 3]; 2]],
    ) -> Result<Usage, Error> {
        require(!pairs.is_empty(), || message!("no-pairs"))?;
        let pairs = Vec::from_iter(pairs.iter().map(|pair| pair.map(DVec3::from)));
        require(pairs.as_flattened().iter().all(|it| it.is_finite()), || message!("not-finite"))?;
        self.usage(assembly, component, Link::Associated(pairs))
    }

    /// Describes a type of property. One that is not described has only its name.
    ///
    /// # Errors
    /// When the name is blank, or has been described already.
    pub fn general_property(
        &mut self,
        id: &str,
        name: &str,
        description: &str,
    ) -> Result<(), Error> {
        require_name(name, self.general_properties.iter().map(|it| &it.name))?;
        [id, description].into_iter().try_for_each(require_writable)?;
        let [id, name, description] = [id, name, description].map(str::to_owned);
        self.general_properties.push(GeneralPropertyPlan { id, name, description });
        Ok(())
    }

    /// Gives a part or a usage a property, such as `("mass", "2.5 kg")`.
    ///
    /// # Errors
    /// When it has one of that name, the unit is unknown, or a mass, a density or a volume is none.
    pub fn property(
        &mut self,
        owner: impl Into<Owner>,
        name: &str,
        value: impl Into<Value>,
    ) -> Result<(), Error> {
        let properties = match owner.into() {
            Owner::Part(part) => self.parts.get_mut(part.0).map(|it| &mut it.properties),
            Owner::Usage(usage) => self.usages.get_mut(usage.0).map(|it| &mut it.properties),
        };
        let properties = properties.ok_or_else(wrong_handle)?;
        require_name(name, properties.iter().map(|(name, _)| name))?;
        properties.push((
            name.to_owned(),
            Expected::for_new_file(name, DecimalMark::Unknown).read(&value.into())?.literal,
        ));
        Ok(())
    }

    /// The text of the file, which is all ASCII.
    pub fn finish(&self) -> String {
        records::file(self)
    }

    fn usage(&mut self, assembly: Part, component: Part, link: Link) -> Result<Usage, Error> {
        self.parts.get(assembly.0.max(component.0)).ok_or_else(wrong_handle)?;
        let (mut pending, mut seen) = (vec![component], HashSet::default());
        while let Some(part) = pending.pop() {
            require(part != assembly, || {
                message!("contains-itself", id = &*self.parts[part.0].id)
            })?;
            pending.extend(self.parts[part.0].components.iter().filter(|it| seen.insert(it.0)));
        }
        self.parts[assembly.0].components.push(component);
        self.usages.push(UsagePlan { assembly, component, link, properties: Vec::new() });
        Ok(Usage(self.usages.len() - 1))
    }
}

fn require(holds: bool, otherwise: impl FnOnce() -> Message) -> Result<(), Message> {
    holds.then_some(()).ok_or_else(otherwise)
}

fn require_sizes(sizes: &[f64]) -> Result<(), Message> {
    require(sizes.iter().all(|size| size.is_finite() && *size > 0.0), || message!("not-a-size"))
}

fn require_name<'a>(
    name: &str,
    mut others: impl Iterator<Item = &'a String>,
) -> Result<(), Message> {
    crate::write::require_name(name)?;
    require(others.all(|other| other != name), || message!("property-exists", name = name))
}

/// The error of a part, a usage or a context that another builder made.
pub fn wrong_handle() -> Message {
    message!("wrong-handle")
}
