//! The records of products, shapes, usages and properties, as the CAx-IF practices lay them out.
//!
//! They differ from the builder's where the sample is to show what other systems write: unset
//! descriptions, records of two lines, and a context of their own for the values of properties.

use glam::DVec3;
use steplens_edit::write::{Ap242, Id, Literal, MeasureUnit, UnitSpelling, Writer};
use steplens_p21::spelling::{list, string};

use super::solid::Solid;

pub const SCHEMA: Ap242 = Ap242::Edition1;

#[derive(Clone, Copy, PartialEq)]
pub enum LengthUnit {
    Millimetre,
    Inch,
}

#[derive(Clone, Copy)]
pub struct Part {
    pub product: Id,
    pub definition: Id,
    pub shape: Id,
}

/// A representation with one solid in it.
#[derive(Clone, Copy)]
pub struct Body {
    pub representation: Id,
    pub context: Id,
    pub origin: Id,
    pub solid: Id,
    pub top_face: Id,
}

pub fn unit(symbol: &str) -> UnitSpelling {
    UnitSpelling::parse(symbol).expect("the sample uses known units")
}

/// Writes units ahead of their first use. Tests and the manual cite instance numbers, so the order is fixed.
pub fn write_units(out: &mut Writer, symbols: &[&str]) {
    for symbol in symbols {
        out.unit(&unit(symbol));
    }
}

pub fn measure(number: f64, symbol: &str) -> Literal {
    Literal::Measure(number, MeasureUnit::Spelled(unit(symbol)))
}

pub fn geometric_context(out: &mut Writer, name: &str, length_unit: LengthUnit) -> Id {
    let (length, accuracy) = match length_unit {
        LengthUnit::Millimetre => ("mm", 0.005),
        LengthUnit::Inch => {
            // The factor keeps its number, ahead of the inch's other records.
            let factor = out.measure(25.4, &MeasureUnit::Spelled(unit("mm")));
            out.share(format!("LENGTH_MEASURE_WITH_UNIT({factor})"));
            ("in", 0.0001)
        }
    };
    let units = list([length, "rad", "sr"].map(|symbol| out.unit(&unit(symbol))));
    let accuracy = out.measure(accuracy, &MeasureUnit::Spelled(unit(length)));
    let uncertainty =
        out.share(format!("UNCERTAINTY_MEASURE_WITH_UNIT({accuracy},'distance_accuracy_value',$)"));
    out.add(format!(
        "(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({uncertainty}))\n  \
         GLOBAL_UNIT_ASSIGNED_CONTEXT({units})REPRESENTATION_CONTEXT({},'3D'))",
        string(name)
    ))
}

pub fn part(out: &mut Writer, designation: &str, name: &str) -> Part {
    let application = out.application(SCHEMA);
    let product_context = out.product_context(application);
    let part_context = out.definition_context("part", application);
    let product =
        out.add(format!("PRODUCT({},{},$,({product_context}))", string(designation), string(name)));
    out.add(format!("PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({product}))"));
    let version = out.add(format!("PRODUCT_DEFINITION_FORMATION('1',$,{product})"));
    let definition = out.add(format!("PRODUCT_DEFINITION('design',$,{version},{part_context})"));
    Part {
        product,
        definition,
        shape: out.add(format!("PRODUCT_DEFINITION_SHAPE('',$,{definition})")),
    }
}

pub fn body(out: &mut Writer, name: &str, solid: &Solid, context: Id) -> Body {
    body_with_faces(out, name, solid, context).0
}

pub fn body_with_faces(
    out: &mut Writer,
    name: &str,
    solid: &Solid,
    context: Id,
) -> (Body, Vec<Id>) {
    let (origin, ids) = (out.frame(DVec3::ZERO, DVec3::Z, DVec3::X), solid.write(out, name));
    let representation = out.add(format!(
        "ADVANCED_BREP_SHAPE_REPRESENTATION({},({origin},{}),{context})",
        string(name),
        ids.brep
    ));
    (
        Body {
            representation,
            context,
            origin,
            solid: ids.brep,
            top_face: ids.faces[ids.faces.len() - 1],
        },
        ids.faces,
    )
}

pub fn set_colour(out: &mut Writer, body: Body, colour: [f64; 3]) {
    let colour = out.share(format!("COLOUR_RGB('',{})", colour.map(|it| out.real(it)).join(",")));
    let fill = out.share(format!("FILL_AREA_STYLE_COLOUR('',{colour})"));
    let area = out.share(format!("FILL_AREA_STYLE('',({fill}))"));
    let surface = out.share(format!("SURFACE_STYLE_FILL_AREA({area})"));
    let side = out.share(format!("SURFACE_SIDE_STYLE('',({surface}))"));
    let usage = out.share(format!("SURFACE_STYLE_USAGE(.BOTH.,{side})"));
    let style = out.share(format!("PRESENTATION_STYLE_ASSIGNMENT(({usage}))"));
    let styled = out.add(format!("STYLED_ITEM('',({style}),{})", body.solid));
    out.add(format!(
        "MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION({},({styled}),{})",
        string("Цвет"),
        body.context
    ));
}

/// Places `body` at `frame` of the assembly's `shape`, and returns the usage.
pub fn place(
    out: &mut Writer,
    position: &str,
    (assembly, shape): (Part, Id),
    (component, body): (Part, Body),
    frame: Id,
) -> Id {
    let ends = format!("{},{}", assembly.definition, component.definition);
    let usage =
        out.add(format!("NEXT_ASSEMBLY_USAGE_OCCURRENCE({0},{0},$,{ends},$)", string(position)));
    let usage_shape = out.add(format!("PRODUCT_DEFINITION_SHAPE('',$,{usage})"));
    let operator = out.add(format!("ITEM_DEFINED_TRANSFORMATION('',$,{},{frame})", body.origin));
    let relationship = out.add(format!(
        "(REPRESENTATION_RELATIONSHIP('',$,{},{shape})\n  \
         REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({operator})SHAPE_REPRESENTATION_RELATIONSHIP())",
        body.representation
    ));
    out.add(format!("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relationship},{usage_shape})"));
    usage
}

pub fn property(out: &mut Writer, owner: Id, name: &str, value: &Literal) {
    let item = out.item(name, value, false);
    let item = out.add(item);
    let name = string(name);
    let general = out.share(format!("GENERAL_PROPERTY({name},{name},$)"));
    let property = out.add(format!("PROPERTY_DEFINITION({name},$,{owner})"));
    out.add(format!("GENERAL_PROPERTY_ASSOCIATION('',$,{general},{property})"));
    let context =
        out.share(format!("REPRESENTATION_CONTEXT({},'properties')", string("Значения свойств")));
    let representation = out.add(format!("REPRESENTATION({name},({item}),{context})"));
    out.add(format!("PROPERTY_DEFINITION_REPRESENTATION({property},{representation})"));
}
