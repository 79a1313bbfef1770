//! Lays a builder's plans out as the CAx-IF practices and ISO/TS 10303-1345 do.

use glam::{DAffine3, DVec3};
use steplens_model::dictionary::Protocol;
use steplens_p21::spelling::{list, real, string};

use super::{Builder, Link, PartPlan, UsagePlan};
use crate::write::{Id, Literal, Measured, UnitSpelling, Writer};

/// The records of one part that others refer to.
struct Written {
    definition: Id,
    shape: Id,
    context: Id,
    origin: Id,
    /// What its shape will list.
    items: Vec<Id>,
}

pub fn file(plan: &Builder) -> String {
    // More systems read edition 1, but it has no associative link.
    let (protocol, edition, year, suffix) =
        match plan.usages.iter().any(|usage| matches!(usage.link, Link::Associated(_))) {
            true => (Protocol::Ap242Edition4, 4, 2025, "_mim_lf"),
            false => (Protocol::Ap242Edition1, 1, 2014, ""),
        };
    let mut writer = Writer::new(protocol, 0, Default::default());
    let application =
        writer.add("APPLICATION_CONTEXT('managed model based 3d engineering')".into());
    writer.add(format!(
        "APPLICATION_PROTOCOL_DEFINITION('international standard','ap242_managed_model_based_3d_engineering{suffix}',{year},{application})"
    ));
    for [id, name, description] in &plan.general_properties {
        let values = list([id, name, description].map(|text| string(text)));
        writer.general_property(name, format!("GENERAL_PROPERTY{values}"));
    }
    let mut parts = Vec::from_iter(plan.parts.iter().map(|it| writer.part(plan, it, application)));
    let operators = Vec::from_iter(plan.usages.iter().map(|it| writer.operator(it, &mut parts)));
    let shapes =
        Vec::from_iter(plan.parts.iter().zip(&parts).map(|(plan, it)| writer.shape(plan, it)));
    for ((usage, operator), number) in plan.usages.iter().zip(operators).zip(1..) {
        let ends = [usage.assembly, usage.component];
        let [assembly, component] = ends.map(|it| parts[it.0].definition);
        let name = string(&plan.parts[usage.component.0].name);
        let record = writer.add(format!(
            "NEXT_ASSEMBLY_USAGE_OCCURRENCE('{number}',{name},'',{assembly},{component},$)"
        ));
        writer.link(record, ends.map(|it| shapes[it.0]), &operator);
        writer.properties(record, &usage.properties, parts[usage.assembly.0].context);
    }

    let records = writer.records.iter().map(|(id, record)| format!("{id}={record};\n"));
    let (name, time, system) = (string(&plan.name), &plan.time_stamp, env!("CARGO_PKG_VERSION"));
    format!(
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n\
         FILE_NAME({name},'{time}',(''),(''),'steplens {system}','steplens {system}','');\n\
         FILE_SCHEMA(('AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF {{ 1 0 10303 442 {edition} 1 4 }}'));\n\
         ENDSEC;\nDATA;\n{}ENDSEC;\nEND-ISO-10303-21;\n",
        String::from_iter(records)
    )
}

impl Writer {
    fn part(&mut self, file: &Builder, plan: &PartPlan, application: Id) -> Written {
        let view = |name| {
            format!("PRODUCT_DEFINITION_CONTEXT('{name} definition',{application},'design')")
        };
        let (id, name) = (string(&plan.id), string(&plan.name));
        let discipline = self.share(format!("PRODUCT_CONTEXT('',{application},'mechanical')"));
        let product = self.add(format!("PRODUCT({id},{name},'',({discipline}))"));
        self.add(format!("PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({product}))"));
        let version = self.add(format!("PRODUCT_DEFINITION_FORMATION('1','',{product})"));
        let of_part = self.share(view("part"));
        let definition = self.add(format!("PRODUCT_DEFINITION('design','',{version},{of_part})"));
        if !plan.components.is_empty() {
            self.add(format!("PRODUCT_RELATED_PRODUCT_CATEGORY('assembly',$,({product}))"));
            let of_assembly = self.share(view("assembly"));
            let role = self.share("PRODUCT_DEFINITION_CONTEXT_ROLE('part definition type',$)");
            self.add(format!(
                "PRODUCT_DEFINITION_CONTEXT_ASSOCIATION({definition},{of_assembly},{role})"
            ));
        }
        let shape = self.add(format!("PRODUCT_DEFINITION_SHAPE('','',{definition})"));
        let (unit, uncertainty) = &file.contexts[plan.context.0];
        let (context, origin) =
            (self.space(&id, unit, *uncertainty), self.frame(DAffine3::IDENTITY));
        self.properties(definition, &plan.properties, context);
        Written { definition, shape, context, origin, items: vec![origin] }
    }

    /// Each shape has a space of its own, or placing it in another would mean nothing.
    fn space(&mut self, name: &str, length: &UnitSpelling, uncertainty: f64) -> Id {
        let units =
            list([length, &UnitSpelling::RADIAN, &UnitSpelling::STERADIAN].map(|it| self.unit(it)));
        let measure = self.measure(uncertainty, &Measured::Spelled(length.clone())).join(",");
        let uncertainty = self.share(format!(
            "UNCERTAINTY_MEASURE_WITH_UNIT({measure},'distance_accuracy_value','')"
        ));
        self.add(format!(
            "(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({uncertainty}))\
             GLOBAL_UNIT_ASSIGNED_CONTEXT({units})REPRESENTATION_CONTEXT({name},'3D'))"
        ))
    }

    /// Solids have a representation of their own, as a B-rep's may not list the frames of an assembly.
    fn shape(&mut self, plan: &PartPlan, part: &Written) -> Id {
        let (name, context) = (string(&plan.name), part.context);
        let shape =
            self.add(format!("SHAPE_REPRESENTATION({name},{},{context})", list(&part.items)));
        self.add(format!("SHAPE_DEFINITION_REPRESENTATION({},{shape})", part.shape));
        if !plan.blocks.is_empty() {
            let solids = list(plan.blocks.iter().map(|&[corner, size]| self.block(corner, size)));
            let body =
                self.add(format!("ADVANCED_BREP_SHAPE_REPRESENTATION({name},{solids},{context})"));
            self.add(format!("SHAPE_REPRESENTATION_RELATIONSHIP('','',{shape},{body})"));
        }
        shape
    }

    fn operator(&mut self, usage: &UsagePlan, parts: &mut [Written]) -> String {
        let (assembly, component) = (usage.assembly.0, usage.component.0);
        let transformation =
            |[from, to]: [Id; 2]| format!("ITEM_DEFINED_TRANSFORMATION('','',{from},{to})");
        match &usage.link {
            &Link::Placed(matrix) => {
                let frame = self.frame(matrix);
                parts[assembly].items.push(frame);
                self.add(transformation([parts[component].origin, frame])).to_string()
            }
            Link::Associated(pairs) => {
                let ties = pairs.iter().map(|pair| {
                    // A plain shape representation may list frames, and no bare points.
                    let frames = pair.map(|at| self.frame(DAffine3::from_translation(at)));
                    parts[component].items.push(frames[0]);
                    parts[assembly].items.push(frames[1]);
                    self.add(transformation(frames))
                });
                format!("SET_ITEM_DEFINED_TRANSFORMATION({})", list(ties))
            }
        }
    }

    fn link(&mut self, usage: Id, [assembly, component]: [Id; 2], operator: &str) {
        let shape = self.add(format!("PRODUCT_DEFINITION_SHAPE('','',{usage})"));
        let relationship = self.add(format!(
            "(REPRESENTATION_RELATIONSHIP('','',{component},{assembly})\
             REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({operator})SHAPE_REPRESENTATION_RELATIONSHIP())"
        ));
        self.add(format!("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relationship},{shape})"));
    }

    fn properties(&mut self, owner: Id, properties: &[(String, Literal)], context: Id) {
        for (name, value) in properties {
            let property = self.property(owner, name);
            self.represent(property, name, value, Some(context));
        }
    }

    pub(super) fn point(&mut self, at: DVec3) -> Id {
        self.add(format!("CARTESIAN_POINT('',{})", list(at.to_array().map(real))))
    }

    /// Rounded, so that a right angle has zeros, and every machine's sine gives the same text.
    pub(super) fn direction(&mut self, along: DVec3) -> Id {
        let ratios = along.to_array().map(|ratio| real((ratio * 1e14).round() / 1e14));
        self.share(format!("DIRECTION('',{})", list(ratios)))
    }

    pub(super) fn frame(&mut self, DAffine3 { matrix3, translation }: DAffine3) -> Id {
        let origin = self.point(translation);
        let [z, x] = [matrix3.z_axis, matrix3.x_axis].map(|axis| self.direction(axis));
        self.add(format!("AXIS2_PLACEMENT_3D('',{origin},{z},{x})"))
    }
}
