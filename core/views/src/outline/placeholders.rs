//! Gathers the rows that say nothing to a reader, so that each part has one folded row for them all.

use steplens_model::{
    Model,
    dictionary::entity,
    entities::{
        annotation::Annotation,
        product::Definition,
        property::Property,
        representation::{Representation, representations_of},
        statement::Statement,
        structure::Usage,
    },
    population::Instance,
};

use super::node::Node;

/// Whether a row belongs under the folded row.
pub fn is_folded<'a>(model: &'a Model, node: Node<'a>) -> bool {
    match node {
        Node::Property(property) => property.is_placeholder(),
        Node::Statement(statement) => statement.is_placeholder(model),
        _ => false,
    }
}

/// The statements that deserve a row. A group's members are shown as the properties that they are.
pub fn shown_statements<'a>(
    statements: impl Iterator<Item = Statement<'a>>,
) -> impl Iterator<Item = Node<'a>> {
    let shown = statements.filter(|it| {
        !it.topic.is_routine && !it.record.is_a(entity!(property_definition_relationship))
    });
    shown.map(Node::Statement)
}

/// The rows of a part's statements, whether they are folded or not.
pub fn part_statements<'a>(
    model: &'a Model,
    part: Definition<'a>,
) -> impl Iterator<Item = Node<'a>> {
    shown_statements(Statement::distinct(part.identities().flat_map(|it| model.statements(it))))
}

/// The folded rows of a part, and of some of its usages.
pub fn folded_rows<'a>(
    model: &'a Model,
    part: Option<Definition<'a>>,
    usages: impl Iterator<Item = Usage<'a>>,
) -> impl Iterator<Item = Node<'a>> {
    let own = part
        .into_iter()
        .flat_map(|part| part.properties().map(Node::Property).chain(part_statements(model, part)));
    let of_usage = |usage: Usage<'a>| {
        Property::non_shape_of(*usage)
            .map(Node::Property)
            .chain(shown_statements(model.statements(*usage)))
    };
    own.chain(usages.flat_map(of_usage)).filter(|&node| is_folded(model, node))
}

/// Whether an object outside the product structure is there only to carry validation counts.
pub fn is_plumbing<'a>(model: &'a Model, object: Instance<'a>) -> bool {
    let mut properties = Property::all_of(object).peekable();
    let has_row = || object.cast::<Annotation>().is_some_and(|it| it.shape().is_some());
    let says_nothing = || {
        let mut statements = model
            .statements(object)
            .filter(|it| !it.topic.is_routine && !it.topic.is_relationship());
        statements.all(|it| it.topic.name == "identified-item")
            && !representations_of(object).any(Representation::has_values)
    };
    properties.peek().is_some()
        && properties.all(Property::is_placeholder)
        && (has_row() || says_nothing())
}
