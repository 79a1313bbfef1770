// Valid files that are large in one way each, for the benchmark and the browser tests.

const COMMON = `ISO-10303-21;
HEADER;
FILE_DESCRIPTION(('generated'),'2;1');
FILE_NAME('large','2026-01-01T00:00:00',(''),(''),'','','');
FILE_SCHEMA(('AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF { 1 0 10303 442 4 1 4 }'));
ENDSEC;
DATA;
#1=APPLICATION_CONTEXT('managed model based 3d engineering');
#2=PRODUCT_CONTEXT('',#1,'mechanical');
#3=PRODUCT_DEFINITION_CONTEXT('part definition',#1,'design');
#4=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));
#5=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.));
#6=UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-05),#4,'distance_accuracy_value','');
#8=APPLICATION_PROTOCOL_DEFINITION('international standard','ap242_managed_model_based_3d_engineering',2025,#1);
`;

class Writer {
  lines = [COMMON];
  /** @type {string | undefined} */
  valueContext;

  /** @param {string} record */
  add(record) {
    const name = `#${this.lines.length + 10}`;
    this.lines.push(`${name}=${record};\n`);
    return name;
  }

  /** @param {number} x */
  frame(x) {
    return this.add(`AXIS2_PLACEMENT_3D('',${this.add(`CARTESIAN_POINT('',(${x}.,0.,0.))`)},$,$)`);
  }

  /**
   * @param {string} name
   * @param {number} [places] How many components it has room for.
   */
  part(name, places = 0) {
    const product = this.add(`PRODUCT('${name}','${name}',$,(#2))`);
    this.add(`PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(${product}))`);
    const definition = this.add(`PRODUCT_DEFINITION('design',$,${this.add(`PRODUCT_DEFINITION_FORMATION('A',$,${product})`)},#3)`);
    const context = this.add(
      "(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#6))GLOBAL_UNIT_ASSIGNED_CONTEXT((#4,#5))REPRESENTATION_CONTEXT('',''))",
    );
    const frames = Array.from({ length: places + 1 }, (_, index) => this.frame(index));
    const shape = this.add(`SHAPE_REPRESENTATION('',(${frames}),${context})`);
    this.add(`SHAPE_DEFINITION_REPRESENTATION(${this.add(`PRODUCT_DEFINITION_SHAPE('',$,${definition})`)},${shape})`);
    return { definition, shape, frames };
  }

  /**
   * An assembly that has each of `components` at a place of its own.
   * @param {string} name
   * @param {ReturnType<Writer["part"]>[]} components
   */
  assembly(name, components) {
    const whole = this.part(name, components.length);
    components.forEach((part, index) => {
      const usage = this.add(`NEXT_ASSEMBLY_USAGE_OCCURRENCE('${index + 1}','',$,${whole.definition},${part.definition},$)`);
      const motion = this.add(`ITEM_DEFINED_TRANSFORMATION('',$,${part.frames[0]},${whole.frames[index + 1]})`);
      const tie = this.add(
        `(REPRESENTATION_RELATIONSHIP('',$,${part.shape},${whole.shape})REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(${motion})SHAPE_REPRESENTATION_RELATIONSHIP())`,
      );
      this.add(`CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(${tie},${this.add(`PRODUCT_DEFINITION_SHAPE('',$,${usage})`)})`);
    });
    return whole;
  }

  /** @param {number} index */
  length(index) {
    return this.add(`MEASURE_REPRESENTATION_ITEM('length ${index}',LENGTH_MEASURE(${index}.5),#4)`);
  }

  /**
   * @param {string} owner
   * @param {string} name
   * @param {string[]} items
   */
  property(owner, name, items) {
    this.valueContext ??= this.add("REPRESENTATION_CONTEXT('','values')");
    const property = this.add(`PROPERTY_DEFINITION('${name}',$,${owner})`);
    this.add(`PROPERTY_DEFINITION_REPRESENTATION(${property},${this.add(`REPRESENTATION('',(${items}),${this.valueContext})`)})`);
  }
}

/** @type {<T>(count: number, make: (index: number) => T) => T[]} */
const several = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** @type {Record<string, (file: Writer, count: number) => unknown>} */
const SHAPES = {
  usages(file, count) {
    const parts = several(100, (index) => file.part(`part ${index}`));
    file.assembly("top", several(count, (index) => parts[index % parts.length]));
  },
  /** Half are on one part, and the rest are fifty to a part. */
  properties(file, count) {
    const parts = several(Math.ceil(count / 100), (index) => file.part(`part ${index}`));
    const top = file.assembly("top", parts);
    for (let index = 0; index < count; index += 2) {
      file.property(top.definition, `size ${index}`, [file.length(index)]);
      file.property(parts[Math.floor(index / 100)].definition, `size ${index % 100}`, [file.length(index)]);
    }
  },
  items: (file, count) => file.property(file.part("top").definition, "survey", several(count, (index) => file.length(index))),
  namesakes: (file, count) => file.assembly("top", several(count, () => file.part("bolt"))),
  columns(file, count) {
    const { definition } = file.part("top");
    several(count, (index) => file.property(definition, `size ${index}`, [file.length(index)]));
  },
  depth: (file, count) => several(count, (index) => index).reduce((below, index) => file.assembly(index + 1 < count ? `level ${index}` : "top", [below]), file.part("screw")),
  findings(file, count) {
    const { definition } = file.part("top");
    several(count, (index) => file.property(definition, `size ${index}`, ["#9"]));
  },
  /** Ten of the level below on each of `count` levels. */
  sharing: (file, count) => several(count, (index) => index).reduce((below, index) => file.assembly(index + 1 < count ? `level ${index}` : "top", several(10, () => below)), file.part("screw")),
};

/**
 * The root is called `top`. Only `findings` breaks the standard, once for each of `count`.
 * @param {string} shape
 * @param {number} count
 */
export function large(shape, count) {
  const file = new Writer();
  SHAPES[shape](file, count);
  return `${file.lines.join("")}ENDSEC;\nEND-ISO-10303-21;\n`;
}
