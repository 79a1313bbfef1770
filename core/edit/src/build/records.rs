//! Writes a builder's plans as the CAx-IF practices and ISO/TS 10303-1345 ask.

use glam::DAffine3;
use steplens_p21::spelling::{list, string};

use super::{Builder, ContextPlan, GeneralPropertyPlan, Link, PartPlan, UsagePlan};
use crate::write::{Ap242, Header, Id, Literal, MeasureUnit, UnitSpelling, Writer};

/// The records of one part that others refer to.
struct PartIds {
    definition: Id,
    shape: Id,
    context: Id,
    origin: Id,
    /// The items that its shape representation will list.
    items: Vec<Id>,
}

pub fn file(plan: &Builder) -> String {
    // More systems read edition 1, but it has no associative link.
    let has_associations = plan.usages.iter().any(|it| matches!(it.link, Link::Associated(_)));
    let schema = if has_associations { Ap242::Edition4 } else { Ap242::Edition1 };
    let mut writer = Writer::new(schema.protocol());
    let out = &mut writer;
    let application = out.application(schema);
    for GeneralPropertyPlan { id, name, description } in &plan.general_properties {
        let values = list([id, name, description].map(|text| string(text)));
        out.general_property(name, format!("GENERAL_PROPERTY{values}"));
    }
    let mut parts = Vec::from_iter(plan.parts.iter().map(|it| part(out, plan, it, application)));
    let operators = Vec::from_iter(plan.usages.iter().map(|it| operator(out, it, &mut parts)));
    let shapes =
        Vec::from_iter(plan.parts.iter().zip(&parts).map(|(plan, it)| shape(out, plan, it)));
    for ((usage, operator), number) in plan.usages.iter().zip(operators).zip(1..) {
        let ends = [usage.assembly, usage.component];
        let [assembly, component] = ends.map(|it| parts[it.0].definition);
        let name = string(&plan.parts[usage.component.0].name);
        let record = out.add(format!(
            "NEXT_ASSEMBLY_USAGE_OCCURRENCE('{number}',{name},'',{assembly},{component},$)"
        ));
        link(out, record, ends.map(|it| shapes[it.0]), &operator);
        properties(out, record, &usage.properties, parts[usage.assembly.0].context);
    }

    let system = concat!("steplens ", env!("CARGO_PKG_VERSION"));
    writer.finish(&Header {
        description: "",
        name: &plan.name,
        time_stamp: &plan.time_stamp,
        organization: "",
        preprocessor_version: system,
        originating_system: system,
        schema,
    })
}

fn part(out: &mut Writer, file: &Builder, plan: &PartPlan, application: Id) -> PartIds {
    let (id, name) = (string(&plan.id), string(&plan.name));
    let product_context = out.product_context(application);
    let product = out.add(format!("PRODUCT({id},{name},'',({product_context}))"));
    out.add(format!("PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({product}))"));
    let version = out.add(format!("PRODUCT_DEFINITION_FORMATION('1','',{product})"));
    let part_context = out.definition_context("part", application);
    let definition = out.add(format!("PRODUCT_DEFINITION('design','',{version},{part_context})"));
    if !plan.components.is_empty() {
        out.mark_as_assembly(product, definition, application);
    }
    let shape = out.add(format!("PRODUCT_DEFINITION_SHAPE('','',{definition})"));
    let context = geometric_context(out, &id, &file.contexts[plan.context.0]);
    let origin = frame(out, DAffine3::IDENTITY);
    properties(out, definition, &plan.properties, context);
    PartIds { definition, shape, context, origin, items: vec![origin] }
}

/// Each shape has a context of its own, or placing it in another would mean nothing.
fn geometric_context(out: &mut Writer, name: &str, plan: &ContextPlan) -> Id {
    let length = &plan.length_unit;
    let units =
        list([length, &UnitSpelling::RADIAN, &UnitSpelling::STERADIAN].map(|it| out.unit(it)));
    let measure = out.measure(plan.uncertainty, &MeasureUnit::Spelled(length.clone()));
    let uncertainty =
        out.share(format!("UNCERTAINTY_MEASURE_WITH_UNIT({measure},'distance_accuracy_value','')"));
    out.add(format!(
        "(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({uncertainty}))\
         GLOBAL_UNIT_ASSIGNED_CONTEXT({units})REPRESENTATION_CONTEXT({name},'3D'))"
    ))
}

/// Solids have a representation of their own, as a B-rep's may not list the frames of an assembly.
fn shape(out: &mut Writer, plan: &PartPlan, part: &PartIds) -> Id {
    let (name, context) = (string(&plan.name), part.context);
    let shape = out.add(format!("SHAPE_REPRESENTATION({name},{},{context})", list(&part.items)));
    out.add(format!("SHAPE_DEFINITION_REPRESENTATION({},{shape})", part.shape));
    if !plan.blocks.is_empty() {
        let solids = list(plan.blocks.iter().map(|block| block.write(out)));
        let body =
            out.add(format!("ADVANCED_BREP_SHAPE_REPRESENTATION({name},{solids},{context})"));
        out.add(format!("SHAPE_REPRESENTATION_RELATIONSHIP('','',{shape},{body})"));
    }
    shape
}

/// The transformation_operator of a usage's link. Its frames join the items of the two shapes.
fn operator(out: &mut Writer, usage: &UsagePlan, parts: &mut [PartIds]) -> String {
    let (assembly, component) = (usage.assembly.0, usage.component.0);
    let transformation =
        |[from, to]: [Id; 2]| format!("ITEM_DEFINED_TRANSFORMATION('','',{from},{to})");
    match &usage.link {
        &Link::Placed(matrix) => {
            let frame = frame(out, matrix);
            parts[assembly].items.push(frame);
            out.add(transformation([parts[component].origin, frame])).to_string()
        }
        Link::Associated(pairs) => {
            let transformations = pairs.iter().map(|pair| {
                // A plain shape representation may list frames, and no bare points.
                let frames = pair.map(|at| frame(out, DAffine3::from_translation(at)));
                parts[component].items.push(frames[0]);
                parts[assembly].items.push(frames[1]);
                out.add(transformation(frames))
            });
            format!("SET_ITEM_DEFINED_TRANSFORMATION({})", list(transformations))
        }
    }
}

fn link(out: &mut Writer, usage: Id, [assembly, component]: [Id; 2], operator: &str) {
    let shape = out.add(format!("PRODUCT_DEFINITION_SHAPE('','',{usage})"));
    let relationship = out.add(format!(
        "(REPRESENTATION_RELATIONSHIP('','',{component},{assembly})\
         REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({operator})SHAPE_REPRESENTATION_RELATIONSHIP())"
    ));
    out.add(format!("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relationship},{shape})"));
}

fn properties(out: &mut Writer, owner: Id, properties: &[(String, Literal)], context: Id) {
    for (name, value) in properties {
        let property = out.property(owner, name, None);
        out.represent(property, ["", name], value, Some(context));
    }
}

fn frame(out: &mut Writer, DAffine3 { matrix3, translation }: DAffine3) -> Id {
    out.frame(translation, matrix3.z_axis, matrix3.x_axis)
}
