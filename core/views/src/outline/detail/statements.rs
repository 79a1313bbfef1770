//! The details of management data and of semantic PMI.

use steplens_base::say;
use steplens_model::{
    entities::{
        annotation::Annotation, product::Definition, property::Property, statement::Statement,
        structure::Usage,
    },
    population::Instance,
};

use super::{DetailBuilder, Fact};
use crate::outline::{Caption, node::Node};

impl<'a> DetailBuilder<'a> {
    /// Everything that is said about an object. A part's is spread over its definition, version and
    /// product.
    pub(super) fn statements(&mut self, object: Instance<'a>) {
        let words = self.words;
        let part = object.cast().or_else(|| object.cast().and_then(Usage::component));
        let others =
            part.into_iter().flat_map(Definition::identities).filter(|&other| other != object);
        let statements =
            [object].into_iter().chain(others).flat_map(|object| words.model.statements(object));
        // The section on the product has given these.
        let statements = statements.filter(|it| {
            part.is_none()
                || it.record != it.object && it.topic.name != "category"
                || !it.topic.is_routine
        });
        let fact = |statement: Statement<'a>| {
            let wording = words.statement(statement);
            Fact {
                hint: wording.topic,
                ..Fact::linked(wording.label, wording.text, statement.record)
            }
        };
        let is_placeholder = |it: &Statement<'a>| it.is_placeholder(words.model);
        self.facts_or_placeholders(
            say!(words, "management"),
            Statement::distinct(statements),
            is_placeholder,
            fact,
        );
    }

    pub(super) fn statement(&mut self, statement: Statement<'a>) -> Caption {
        let (words, wording) = (self.words, self.words.statement(statement));
        let facts = [
            Fact::text(wording.label, wording.text),
            words.link_fact(say!(words, "about"), Some(statement.object)),
        ];
        self.facts(wording.topic, facts);
        let sources = wording.sources.into_iter().map(|source| {
            Fact::linked(words.entity(source), words.describer().describe(source), source)
        });
        self.facts(say!(words, "drawn-from"), sources);
        words.caption(Node::Statement(statement))
    }

    pub(super) fn annotation(&mut self, annotation: Annotation<'a>) -> Caption {
        let words = self.words;
        let caption = words.caption(Node::Annotation(annotation));
        let targets = annotation
            .targets()
            .into_iter()
            .map(|target| words.link_fact(say!(words, "applies-to"), Some(target)));
        self.facts(
            String::new(),
            [Fact::text(say!(words, "value"), &caption.value)].into_iter().chain(targets),
        );
        let items = annotation.extent().items.into_iter();
        self.facts(
            say!(words, "annotated-geometry"),
            items.map(|it| {
                Fact::linked(words.entity(it), words.own_name(it).unwrap_or_default(), it)
            }),
        );
        self.properties(say!(words, "properties"), Property::all_of(*annotation));
        caption
    }
}
