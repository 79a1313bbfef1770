//! The records of products, shapes, usages and properties, as the CAx-IF practices lay them out.

use glam::DVec3;

use super::{
    solid::Solid,
    writer::{Id, Writer, list, real, string},
};

#[derive(Clone, Copy, PartialEq)]
pub enum Length {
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

impl Writer {
    pub fn si_unit(&mut self, prefix: &str, name: &str) -> Id {
        if let Some((entity, length)) = [("NEWTON", "FORCE", 1.0), ("PASCAL", "PRESSURE", -1.0)]
            .into_iter()
            .find_map(|(own, entity, length)| (own == name).then_some((entity, length)))
        {
            let bases = [("$", "METRE", length), (".KILO.", "GRAM", 1.0), ("$", "SECOND", -2.0)];
            let factors = bases.map(|(prefix, name, power)| (self.si_unit(prefix, name), power));
            let elements = self.elements(&factors);
            return self.share(format!("SI_{entity}_UNIT({elements},*,{prefix},.{name}.)"));
        }
        self.share(match name {
            "SECOND" => format!("(NAMED_UNIT(*)SI_UNIT({prefix},.SECOND.)TIME_UNIT())"),
            "METRE" => format!("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT({prefix},.METRE.))"),
            "GRAM" => format!("(MASS_UNIT()NAMED_UNIT(*)SI_UNIT({prefix},.GRAM.))"),
            "RADIAN" => format!("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT({prefix},.RADIAN.))"),
            "STERADIAN" => {
                format!("(NAMED_UNIT(*)SI_UNIT({prefix},.STERADIAN.)SOLID_ANGLE_UNIT())")
            }
            _ => format!("SI_UNIT(*,{prefix},.{name}.)"),
        })
    }

    pub fn length_unit(&mut self, length: Length) -> Id {
        let millimetre = self.si_unit(".MILLI.", "METRE");
        if length == Length::Millimetre {
            return millimetre;
        }
        let factor =
            self.share(format!("LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),{millimetre})"));
        let exponents = self.share("DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)");
        self.share(format!(
            "(CONVERSION_BASED_UNIT('INCH',{factor})LENGTH_UNIT()NAMED_UNIT({exponents}))"
        ))
    }

    fn elements(&mut self, factors: &[(Id, f64)]) -> String {
        list(factors.iter().map(|(unit, power)| {
            self.share(format!("DERIVED_UNIT_ELEMENT({unit},{})", real(*power)))
        }))
    }

    pub fn derived_unit(&mut self, name: &str, factors: &[(Id, f64)]) -> Id {
        let elements = self.elements(factors);
        let unit = self.share(format!("DERIVED_UNIT({elements})"));
        self.share(format!("NAME_ATTRIBUTE('{name}',{unit})"));
        unit
    }

    pub fn space(&mut self, name: &str, length: Length) -> Id {
        let unit = self.length_unit(length);
        let units = list([unit, self.si_unit("$", "RADIAN"), self.si_unit("$", "STERADIAN")]);
        let accuracy = real(if length == Length::Inch { 0.0001 } else { 0.005 });
        let uncertainty = self.share(format!("UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE({accuracy}),{unit},'distance_accuracy_value',$)"));
        self.add(format!(
            "(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({uncertainty}))\n  \
             GLOBAL_UNIT_ASSIGNED_CONTEXT({units})REPRESENTATION_CONTEXT({},'3D'))",
            string(name)
        ))
    }

    pub fn application(&mut self) -> Id {
        let application = self.share("APPLICATION_CONTEXT('managed model based 3d engineering')");
        self.share(format!(
            "APPLICATION_PROTOCOL_DEFINITION('international standard','ap242_managed_model_based_3d_engineering',2014,{application})"
        ));
        application
    }

    pub fn part(&mut self, designation: &str, name: &str) -> Part {
        let application = self.application();
        let discipline = self.share(format!("PRODUCT_CONTEXT('',{application},'mechanical')"));
        let view = self
            .share(format!("PRODUCT_DEFINITION_CONTEXT('part definition',{application},'design')"));
        let product =
            self.add(format!("PRODUCT({},{},$,({discipline}))", string(designation), string(name)));
        self.add(format!("PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({product}))"));
        let version = self.add(format!("PRODUCT_DEFINITION_FORMATION('1',$,{product})"));
        let definition = self.add(format!("PRODUCT_DEFINITION('design',$,{version},{view})"));
        Part {
            product,
            definition,
            shape: self.add(format!("PRODUCT_DEFINITION_SHAPE('',$,{definition})")),
        }
    }

    /// Marks a part as an assembly, the way ISO/TS 10303-1345 asks.
    pub fn assembly(&mut self, part: Part) {
        let application = self.application();
        self.add(format!("PRODUCT_RELATED_PRODUCT_CATEGORY('assembly',$,({}))", part.product));
        let context = self.share(format!(
            "PRODUCT_DEFINITION_CONTEXT('assembly definition',{application},'design')"
        ));
        let role = self.share("PRODUCT_DEFINITION_CONTEXT_ROLE('part definition type',$)");
        self.add(format!(
            "PRODUCT_DEFINITION_CONTEXT_ASSOCIATION({},{context},{role})",
            part.definition
        ));
    }

    pub fn body(&mut self, name: &str, solid: &Solid, context: Id) -> Body {
        let (origin, written) =
            (self.frame(DVec3::ZERO, DVec3::Z, DVec3::X), solid.write(self, &string(name)));
        let representation = self.add(format!(
            "ADVANCED_BREP_SHAPE_REPRESENTATION({},({origin},{}),{context})",
            string(name),
            written.brep
        ));
        Body { representation, context, origin, solid: written.brep, top_face: written.top_face }
    }

    pub fn paint(&mut self, body: Body, colour: [f64; 3]) {
        let colour = self.share(format!("COLOUR_RGB('',{})", colour.map(real).join(",")));
        let fill = self.share(format!("FILL_AREA_STYLE_COLOUR('',{colour})"));
        let area = self.share(format!("FILL_AREA_STYLE('',({fill}))"));
        let surface = self.share(format!("SURFACE_STYLE_FILL_AREA({area})"));
        let side = self.share(format!("SURFACE_SIDE_STYLE('',({surface}))"));
        let usage = self.share(format!("SURFACE_STYLE_USAGE(.BOTH.,{side})"));
        let style = self.share(format!("PRESENTATION_STYLE_ASSIGNMENT(({usage}))"));
        let styled = self.add(format!("STYLED_ITEM('',({style}),{})", body.solid));
        self.add(format!(
            "MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION({},({styled}),{})",
            string("Цвет"),
            body.context
        ));
    }

    /// Places `body` at `frame` of the assembly's `shape`, and gives the usage.
    pub fn place(
        &mut self,
        position: &str,
        (assembly, shape): (Part, Id),
        (component, body): (Part, Body),
        frame: Id,
    ) -> Id {
        let ends = format!("{},{}", assembly.definition, component.definition);
        let usage = self
            .add(format!("NEXT_ASSEMBLY_USAGE_OCCURRENCE({0},{0},$,{ends},$)", string(position)));
        let usage_shape = self.add(format!("PRODUCT_DEFINITION_SHAPE('',$,{usage})"));
        let operator =
            self.add(format!("ITEM_DEFINED_TRANSFORMATION('',$,{},{frame})", body.origin));
        let relationship = self.add(format!(
            "(REPRESENTATION_RELATIONSHIP('',$,{},{shape})\n  \
             REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({operator})SHAPE_REPRESENTATION_RELATIONSHIP())",
            body.representation
        ));
        self.add(format!("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relationship},{usage_shape})"));
        usage
    }

    pub fn text_property(&mut self, owner: Id, name: &str, text: &str) {
        let item =
            self.add(format!("DESCRIPTIVE_REPRESENTATION_ITEM({},{})", string(name), string(text)));
        self.property(owner, name, item);
    }

    /// `measure` is the type of the value, such as `MASS`.
    pub fn measure_property(&mut self, owner: Id, name: &str, measure: &str, value: f64, unit: Id) {
        let item = self.add(format!(
            "MEASURE_REPRESENTATION_ITEM({},{measure}_MEASURE({}),{unit})",
            string(name),
            real(value)
        ));
        self.property(owner, name, item);
    }

    fn property(&mut self, owner: Id, name: &str, item: Id) {
        let name = string(name);
        let general = self.share(format!("GENERAL_PROPERTY({name},{name},$)"));
        let property = self.add(format!("PROPERTY_DEFINITION({name},$,{owner})"));
        self.add(format!("GENERAL_PROPERTY_ASSOCIATION('',$,{general},{property})"));
        let context = self
            .share(format!("REPRESENTATION_CONTEXT({},'properties')", string("Значения свойств")));
        let representation = self.add(format!("REPRESENTATION({name},({item}),{context})"));
        self.add(format!("PROPERTY_DEFINITION_REPRESENTATION({property},{representation})"));
    }
}
