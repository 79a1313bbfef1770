//! What is asked of any text that is given as a schema.

use std::hint::black_box;

use steplens_base::Language::English;
use steplens_check::{Schema, Settings, report::check};
use steplens_model::Reader;

const MEASURES: &[u8] = include_bytes!("../../tests/schemas/fastener_measures.exp");
const FILE: &[u8] = include_bytes!("../../tests/schemas/joint.stp");

/// Loads it beside the schema that the samples use, and checks a file of theirs. Gives whether it loaded.
pub fn load_and_check(bytes: &[u8]) -> bool {
    let loaded = Schema::load(&[("given.exp", bytes), ("measures.exp", MEASURES)]);
    let mistakes = loaded.as_ref().map_or_else(Vec::clone, Schema::warnings);
    assert!(mistakes.iter().all(|it| it.line() > 0 && !it.cause(English).starts_with("express-")));
    let Ok(schema) = loaded else { return false };
    let model = Reader { protocol: Some(schema.protocol()), ..Reader::default() }.read(FILE);
    model
        .map(|model| black_box(check(&model, &Settings::default(), Some(&schema), English)))
        .is_ok()
}

/// Operands and operators at the edges of the language. `@` stands for the word that was there.
const PIECES: &str = "? SELF UNKNOWN 0 -1 9223372036854775807 1.E308 '' %1 [] [@] [@,@] [@:3] @[1] @[0:9] @+@ @-@ @*@
    @/@ @**@ @||@ (@=@) (@<=@) (@:=:@) -@ @.thread @.nuts @\\nut nut(@) nut() fastener(@,@,@) joint(@,[@],[]) grip(@)
    TYPEOF(@) SIZEOF(@) HIBOUND(@) ROLESOF(@) USEDIN(@,'') NVL(@,@) VALUE_UNIQUE(@) FORMAT(@,'#.#') VALUE(@) ABS(@)
    QUERY(q<*@|q=@) {@<@<=@} SET BAG ARRAY LIST GENERIC REAL STRING";

/// Replaces a word or a number by another of the text or by an expression, which mostly keeps the syntax whole.
pub fn reword(text: &str, random: &mut fastrand::Rng) -> String {
    let is_of_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    let mut pieces =
        Vec::from_iter(text.as_bytes().chunk_by(|a, b| is_of_word(a) == is_of_word(b)));
    let is_name =
        |&place: &usize| is_of_word(&pieces[place][0]) && !pieces[place][0].is_ascii_uppercase();
    let names = Vec::from_iter((0..pieces.len()).filter(is_name));
    let Some((&place, &other)) = random.choice(&names).zip(random.choice(&names)) else {
        return text.into();
    };
    let piece = random.choice(Vec::from_iter(PIECES.split_whitespace())).unwrap_or_default();
    let expression = piece.replace('@', &String::from_utf8_lossy(pieces[place]));
    pieces[place] = if random.bool() { pieces[other] } else { expression.as_bytes() };
    String::from_utf8_lossy(&pieces.concat()).into_owned()
}
