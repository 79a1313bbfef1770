//! The detail of the file as a whole.

use steplens_base::say;
use steplens_model::entities::{representation::Context, structure::Usage};
use steplens_report::{Entry, header, sections};

use super::{DetailBuilder, Fact};
use crate::outline::{Caption, Icon, summary::product_count};

impl DetailBuilder<'_> {
    pub(super) fn file(&mut self) {
        let (words, model) = (self.words, self.words.model);
        let (header, sections) = (header(model), sections(model));
        self.detail.caption =
            Caption { icon: Icon::File, label: say!(words, "about-file"), ..Caption::default() };

        self.overview();
        let mapped = model.structure().all_usages().filter_map(Usage::as_mapped_item);
        let count = |label, count: usize| Fact::text(label, count.to_string());
        self.facts(
            say!(words, "contents"),
            [
                count(say!(words, "instances"), model.instance_count()),
                count(say!(words, "products"), product_count(model)),
                count(say!(words, "usages"), model.all::<Usage>().len() + mapped.count()),
                Fact::text(
                    say!(words, "occurrences"),
                    model.structure().size().occurrences.to_string(),
                ),
                count(say!(words, "contexts"), model.all::<Context>().len()),
            ],
        );
        self.facts(
            say!(words, "header"),
            [
                Fact::text(say!(words, "name"), header.name),
                Fact::text(say!(words, "description"), header.description.join("\n")),
                Fact::text(say!(words, "schema"), header.schemas.join("\n")),
                Fact::text(say!(words, "time-stamp"), header.time_stamp),
                Fact::text(say!(words, "author"), header.author.join("\n")),
                Fact::text(say!(words, "organization"), header.organization.join("\n")),
                Fact::text(say!(words, "originating-system"), header.originating_system),
                Fact::text(say!(words, "preprocessor"), header.preprocessor_version),
                Fact::text(say!(words, "authorization"), header.authorization),
                Fact::text(say!(words, "encoding"), model.exchange().encoding().to_string()),
                Fact::text(say!(words, "data-sections"), sections.data.join("\n")),
                if sections.signatures > 0 {
                    count(say!(words, "signatures"), sections.signatures)
                } else {
                    Fact::default()
                },
            ],
        );
        let files = model.files().iter().filter(|_| model.files().len() > 1);
        self.facts(
            say!(words, "files"),
            files.map(|file| Fact::text(file.name.clone(), file.exchange.encoding().to_string())),
        );
        let entry =
            |entry: Entry| Fact::new(entry.name, words.highlight(0, entry.value.as_bytes()));
        self.facts(say!(words, "anchors"), sections.anchors.into_iter().map(entry));
        self.facts(say!(words, "references"), sections.references.into_iter().map(entry));
    }
}
