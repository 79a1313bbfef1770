//! The syntax tree of an EXPRESS schema.

use std::ops::Range;

/// An identifier, in lower case.
pub type Name = String;

#[derive(Debug, Clone, PartialEq)]
pub struct Schema {
    pub name: Name,
    pub line: u32,
    pub version: Option<String>,
    pub interfaces: Vec<Interface>,
    pub declarations: Declarations,
}

/// `USE FROM` or `REFERENCE FROM`.
#[derive(Debug, Clone, PartialEq)]
pub struct Interface {
    pub is_use: bool,
    pub line: u32,
    pub schema: Name,
    /// The imported names, each with its `AS` alias. Empty means the whole schema.
    pub items: Vec<(Name, Option<Name>)>,
}

/// The declarations of a schema, or of the head of an algorithm.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Declarations {
    pub constants: Vec<Variable>,
    pub types: Vec<DefinedType>,
    pub entities: Vec<Entity>,
    pub subtype_constraints: Vec<SubtypeConstraint>,
    pub functions: Vec<Function>,
    pub rules: Vec<GlobalRule>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct DefinedType {
    pub name: Name,
    pub line: u32,
    pub underlying: Underlying,
    pub where_rules: Vec<DomainRule>,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Underlying {
    Concrete(Type),
    Enumeration(Choices),
    Select(Choices),
}

/// The members of an enumeration or a select.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Choices {
    pub extensible: bool,
    pub entities_only: bool,
    pub based_on: Option<Name>,
    pub members: Vec<Name>,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Type {
    Named(Name),
    Boolean,
    Logical,
    Integer,
    Number,
    Real { precision: Option<Box<Expression>> },
    String(Option<Width>),
    Binary(Option<Width>),
    Aggregate(Box<Aggregate>),
    Generic { entities_only: bool, label: Option<Name> },
}

#[derive(Debug, Clone, PartialEq)]
pub struct Width {
    pub length: Box<Expression>,
    pub fixed: bool,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Aggregate {
    pub kind: AggregateKind,
    pub bounds: Option<(Expression, Expression)>,
    pub optional_elements: bool,
    pub unique: bool,
    pub element: Type,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum AggregateKind {
    Array,
    Bag,
    List,
    Set,
    /// `AGGREGATE`, which only a parameter can be.
    Any {
        label: Option<Name>,
    },
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Entity {
    pub name: Name,
    pub line: u32,
    pub is_abstract: bool,
    pub subtypes: Option<SubtypeExpression>,
    pub supertypes: Vec<Name>,
    pub explicit: Vec<ExplicitAttribute>,
    pub derived: Vec<DerivedAttribute>,
    pub inverse: Vec<InverseAttribute>,
    pub unique_rules: Vec<UniqueRule>,
    pub where_rules: Vec<DomainRule>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum SubtypeExpression {
    Entity(Name),
    OneOf(Vec<Self>),
    And(Vec<Self>),
    AndOr(Vec<Self>),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct SubtypeConstraint {
    pub name: Name,
    pub line: u32,
    pub entity: Name,
    pub is_abstract: bool,
    pub total_over: Vec<Name>,
    pub subtypes: Option<SubtypeExpression>,
}

/// `name`, or `SELF\supertype.name RENAMED other`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct AttributeName {
    pub line: u32,
    pub supertype: Option<Name>,
    pub name: Name,
    pub renamed: Option<Name>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct ExplicitAttribute {
    pub name: AttributeName,
    pub optional: bool,
    pub domain: Type,
}

#[derive(Debug, Clone, PartialEq)]
pub struct DerivedAttribute {
    pub name: AttributeName,
    pub domain: Type,
    pub value: Expression,
}

#[derive(Debug, Clone, PartialEq)]
pub struct InverseAttribute {
    pub name: AttributeName,
    pub domain: Type,
    pub for_entity: Option<Name>,
    pub for_attribute: Name,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct UniqueRule {
    pub label: Option<Name>,
    pub line: u32,
    pub attributes: Vec<AttributeName>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct DomainRule {
    pub label: Option<Name>,
    pub line: u32,
    pub condition: Expression,
    /// The bytes of the condition in the source, so that a finding can quote it.
    pub span: Range<usize>,
}

/// A function or, when it has no result, a procedure.
#[derive(Debug, Clone, PartialEq)]
pub struct Function {
    pub name: Name,
    pub line: u32,
    pub parameters: Vec<Parameter>,
    pub result: Option<Type>,
    pub body: Algorithm,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Parameter {
    pub name: Name,
    pub by_reference: bool,
    pub domain: Type,
}

#[derive(Debug, Clone, PartialEq)]
pub struct GlobalRule {
    pub name: Name,
    pub line: u32,
    pub entities: Vec<Name>,
    pub body: Algorithm,
    pub where_rules: Vec<DomainRule>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Algorithm {
    pub declarations: Declarations,
    pub locals: Vec<Variable>,
    pub statements: Vec<Statement>,
    /// The bytes of the statements in the source.
    pub span: Range<usize>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Variable {
    pub name: Name,
    pub line: u32,
    pub domain: Type,
    pub value: Option<Expression>,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Statement {
    Null,
    Escape,
    Skip,
    Return(Option<Expression>),
    Assign { target: Expression, value: Expression },
    Call { procedure: Name, arguments: Vec<Expression> },
    Block(Vec<Self>),
    Alias { name: Name, target: Expression, body: Vec<Self> },
    If { condition: Expression, then: Vec<Self>, otherwise: Vec<Self> },
    Case { selector: Expression, arms: Vec<(Vec<Expression>, Self)>, otherwise: Option<Box<Self>> },
    Repeat(Box<Repeat>),
}

#[derive(Debug, Clone, PartialEq)]
pub struct Repeat {
    pub counter: Option<Counter>,
    pub while_true: Option<Expression>,
    pub until_true: Option<Expression>,
    pub body: Vec<Statement>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Counter {
    pub name: Name,
    pub from: Expression,
    pub to: Expression,
    pub step: Option<Expression>,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Expression {
    /// `?`
    Indeterminate,
    SelfValue,
    /// `None` is `UNKNOWN`.
    Logical(Option<bool>),
    Integer(i64),
    Real(f64),
    String(String),
    Binary(Vec<bool>),
    /// A variable, attribute, constant, enumeration item or population.
    Name(Name),
    /// A function call or an entity constructor: only name resolution tells them apart.
    Call {
        callee: Name,
        arguments: Vec<Self>,
    },
    Qualified {
        base: Box<Self>,
        qualifiers: Vec<Qualifier>,
    },
    Unary(UnaryOperator, Box<Self>),
    /// Operators of one precedence, applied left to right. A list keeps a long sum from making a deep tree.
    Chain {
        first: Box<Self>,
        rest: Vec<(BinaryOperator, Self)>,
    },
    /// `[element : repetitions, …]`
    Aggregate(Vec<(Self, Option<Self>)>),
    Interval(Box<Interval>),
    Query {
        variable: Name,
        source: Box<Self>,
        condition: Box<Self>,
    },
}

#[derive(Debug, Clone, PartialEq)]
pub enum Qualifier {
    /// `.attribute`, or the item in `enumeration.item`.
    Attribute(Name),
    /// `\entity`
    Group(Name),
    /// `[index]` or `[first : last]`
    Index(Expression, Option<Expression>),
}

/// `{low < item <= high}`
#[derive(Debug, Clone, PartialEq)]
pub struct Interval {
    pub low: Expression,
    pub includes_low: bool,
    pub item: Expression,
    pub includes_high: bool,
    pub high: Expression,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum UnaryOperator {
    Plus,
    Minus,
    Not,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum BinaryOperator {
    Power,
    Multiply,
    Divide,
    IntegerDivide,
    Modulo,
    And,
    /// `||`, which joins partial entity values.
    Combine,
    Add,
    Subtract,
    Or,
    Xor,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    SameInstance,
    OtherInstance,
    In,
    Like,
}
