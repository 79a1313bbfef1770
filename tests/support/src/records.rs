//! Builds the text of small exchange files. Each function is given the numbers of its records.

pub const AP242: &str = "AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF { 1 0 10303 442 4 1 4 }";

/// Units: #1 mm, #2 inch. Directions: #5 X, #6 Y, #7 Z. #9 is a context for values, #11 the origin's frame.
pub const COMMON: &str = "
    #1=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));
    #2=(CONVERSION_BASED_UNIT('INCH',#3)LENGTH_UNIT()NAMED_UNIT(#4));
    #3=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#1); #4=DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);
    #5=DIRECTION('',(1.,0.,0.)); #6=DIRECTION('',(0.,1.,0.)); #7=DIRECTION('',(0.,0.,1.));
    #8=PRODUCT_DEFINITION_CONTEXT('part definition',$,'design'); #9=REPRESENTATION_CONTEXT('','values');
    #10=CARTESIAN_POINT('',(0.,0.,0.)); #11=AXIS2_PLACEMENT_3D('',#10,$,$);";

/// A whole file. `data` begins on line 8.
pub fn file_in(schema: &str, data: &str) -> String {
    format!(
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\n\
         FILE_SCHEMA(('{schema}'));\nENDSEC;\nDATA;\n{data}\nENDSEC;\nEND-ISO-10303-21;\n"
    )
}

pub fn file(data: &str) -> String {
    file_in(AP242, data)
}

/// A definition #n with its product #n+1, version #n+2 and shape #n+3.
pub fn part(n: u64, name: &str) -> String {
    let [product, version, shape] = [n + 1, n + 2, n + 3];
    format!(
        "#{n}=PRODUCT_DEFINITION('design',$,#{version},#8); #{product}=PRODUCT('{name}','{name}',$,());
         #{version}=PRODUCT_DEFINITION_FORMATION('A',$,#{product}); #{shape}=PRODUCT_DEFINITION_SHAPE('',$,#{n});"
    )
}

/// A [`part`] with the representation #n+4 of `items`, in the context #n+5 of `units`.
pub fn shaped_part(n: u64, name: &str, items: &str, units: &str) -> String {
    format!(
        "{}{} #{}=SHAPE_DEFINITION_REPRESENTATION(#{},#{});",
        part(n, name),
        shape(n + 4, items, units),
        n + 6,
        n + 3,
        n + 4
    )
}

/// A representation #n in a context #n+1 of its own.
pub fn shape(n: u64, items: &str, units: &str) -> String {
    let context = n + 1;
    format!(
        "#{n}=SHAPE_REPRESENTATION('',({items}),#{context});
         #{context}=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT(({units}))REPRESENTATION_CONTEXT('',''));"
    )
}

/// A usage #n with its shape #n+1.
pub fn usage(n: u64, assembly: u64, component: u64) -> String {
    format!(
        "#{n}=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','',$,#{assembly},#{component},$); #{}=PRODUCT_DEFINITION_SHAPE('',$,#{n});",
        n + 1
    )
}

/// The link #usage+2 and its relationship #usage+3.
pub fn link(usage: u64, rep_1: u64, rep_2: u64, operator: &str) -> String {
    let [shape, link, tie] = [usage + 1, usage + 2, usage + 3];
    format!(
        "#{link}=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#{tie},#{shape}); #{tie}=(REPRESENTATION_RELATIONSHIP('',$,#{rep_1},#{rep_2})
         REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({operator})SHAPE_REPRESENTATION_RELATIONSHIP());"
    )
}

/// A property #n of `owner`, with the representation #n+1 of `items`.
pub fn property(n: u64, name: &str, owner: u64, items: &str) -> String {
    let [representation, tie] = [n + 1, n + 2];
    format!(
        "#{n}=PROPERTY_DEFINITION('{name}',$,#{owner}); #{representation}=REPRESENTATION('',({items}),#9);
         #{tie}=PROPERTY_DEFINITION_REPRESENTATION(#{n},#{representation});"
    )
}

/// `text` with each first string, which must be in it, replaced by the second.
#[track_caller]
pub fn replaced(text: &str, replacements: &[[&str; 2]]) -> String {
    replacements.iter().fold(text.to_owned(), |text, [from, to]| {
        assert!(text.contains(from), "no {from}");
        text.replace(from, to)
    })
}
