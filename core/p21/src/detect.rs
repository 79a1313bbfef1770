//! Guesses an undeclared encoding from the few strings of a file that are not ASCII.

use std::{collections::BTreeSet, ops::Range};

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{
    BIG5, EUC_KR, Encoding, GBK, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1250, WINDOWS_1251,
    WINDOWS_1252,
};
use memchr::memmem;

/// Distinct strings that the guess looks at, and the bytes taken from each.
const SAMPLES: usize = 2_000;
const SAMPLE_BYTES: usize = 1_024;

/// With fewer non-ASCII bytes than this, letter statistics say little.
const SCANT_EVIDENCE: usize = 24;

/// How many `\X2\` escapes are sampled for a hint of the file's language.
const ESCAPES: usize = 200;

/// Words of default CAD names and of fasteners. Two characters are too few for statistics,
/// and in many files such a name is all there is.
const CAD_WORDS: [(&Encoding, &str); 6] = [
    (GBK, "零件 装配 默认 拉伸 切除 旋转 圆角 倒角 实体 凸台 输入 部件 螺母 螺栓 螺钉"),
    (BIG5, "零件 組合件 預設 伸長 除料 圓角"),
    (SHIFT_JIS, "部品 アセンブリ ｱｾﾝﾌﾞﾘ ﾃﾞﾌｫﾙﾄ 押し出し ﾌｨﾚｯﾄ"),
    (EUC_KR, "파트 부품 어셈블리 기본 돌출 필렛"),
    (WINDOWS_1252, "Pièce Défaut défaut Enlèv Congé Peça Padrão"),
    (WINDOWS_1250, "Součást Část Część Złożenie Domyśln"),
];

/// The detected encoding. Writers paste strings from several sources, so one file may hold
/// both UTF-8 and a code page.
#[derive(Debug, Clone, Copy)]
pub struct EncodingGuess {
    code_page: Option<&'static Encoding>,
    mostly_utf8: bool,
}

impl EncodingGuess {
    pub fn new(text: &[u8]) -> Self {
        Self::skipping_ascii(&[], text)
    }

    /// Like [`new`](Self::new), but skips the ranges in `ascii`, which are known to be ASCII.
    pub fn skipping_ascii(ascii: &[Range<usize>], text: &[u8]) -> Self {
        let samples = samples(text, ascii);
        let legacy: Vec<&[u8]> = (samples.iter().map(Vec::as_slice))
            .filter(|sample| str::from_utf8(sample).is_err() && !is_cut_utf8(sample))
            .collect();
        let whole = samples.iter().filter(|sample| str::from_utf8(sample).is_ok()).count();
        let code_page = (!legacy.is_empty()).then(|| code_page(&legacy.join(&b' '), text));
        Self { code_page, mostly_utf8: whole > legacy.len() }
    }

    /// Whether detecting the encoding of `text` afresh would decode any of its strings differently.
    pub fn changes_for(self, text: &[u8]) -> bool {
        let new = Self::new(text);
        samples(text, &[]).iter().any(|raw| self.for_string(raw) != new.for_string(raw))
    }

    /// The encoding of most of the file.
    pub fn main(self) -> &'static Encoding {
        self.code_page.filter(|_| !self.mostly_utf8).unwrap_or(UTF_8)
    }

    pub fn for_string(self, bytes: &[u8]) -> &'static Encoding {
        let Some(code_page) = self.code_page else { return UTF_8 };
        let is_utf8 = match str::from_utf8(bytes) {
            Ok(text) => self.mostly_utf8 || code_page.is_single_byte() || is_plausible_utf8(text),
            Err(_) => {
                (self.mostly_utf8 || code_page == GBK || code_page == BIG5) && is_cut_utf8(bytes)
            }
        };
        if is_utf8 { UTF_8 } else { code_page }
    }
}

/// Detects UTF-16 without a byte order mark, by the zero in every other byte of ASCII.
pub fn utf16_without_bom(bytes: &[u8]) -> Option<&'static Encoding> {
    let (pairs, _) = bytes.first_chunk::<16>()?.as_chunks::<2>();
    let zero_only_at = |at: usize| pairs.iter().all(|pair| pair[at] == 0 && pair[1 - at] != 0);
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|&(at, _)| zero_only_at(at))
        .map(|(_, found)| found)
}

/// The distinct strings and comments that hold a non-ASCII byte, with wrapped lines joined.
fn samples(text: &[u8], mut ascii: &[Range<usize>]) -> BTreeSet<Vec<u8>> {
    let is_inside = |byte: &&u8| !matches!(byte, b'\'' | b'*');
    let mut samples = BTreeSet::new();
    let mut at = end_of_ascii(text, 0, &mut ascii);
    while at < text.len() && samples.len() < SAMPLES {
        let start =
            at - text[..at].iter().rev().take_while(is_inside).take(SAMPLE_BYTES / 2).count();
        let end = at + text[at..].iter().take_while(is_inside).count();
        let joined = text[start..end].iter().filter(|byte| !matches!(byte, b'\r' | b'\n'));
        samples.insert(joined.copied().take(SAMPLE_BYTES).collect());
        at = end_of_ascii(text, end, &mut ascii);
    }
    samples
}

/// The offset of the next non-ASCII byte. The `known` ASCII ranges are skipped and consumed.
fn end_of_ascii(text: &[u8], mut at: usize, known: &mut &[Range<usize>]) -> usize {
    loop {
        let limit = known.first().map_or(text.len(), |range| range.start).max(at);
        at += Encoding::ascii_valid_up_to(&text[at..limit]);
        match known.split_first() {
            Some((range, rest)) if at == limit => (at, *known) = (at.max(range.end), rest),
            _ => return at,
        }
    }
}

/// Whether `bytes` are UTF-8 cut inside a character, as when a writer truncates a name.
fn is_cut_utf8(bytes: &[u8]) -> bool {
    let Err(error) = str::from_utf8(bytes) else { return false };
    let (whole, cut) = bytes.split_at(error.valid_up_to());
    // Alone, one byte is more likely a code page's letter; two of a Chinese character are not.
    let is_conclusive =
        whole.iter().filter(|byte| !byte.is_ascii()).count() > 2 || matches!(cut, [0xe4..=0xe9, _]);
    error.error_len().is_none() && is_conclusive
}

/// Whether valid UTF-8 is likely to be meant as such. One double-byte character in seven is
/// valid UTF-8 by accident, but then reads as a stray two-byte letter.
fn is_plausible_utf8(text: &str) -> bool {
    let mut others = text.chars().filter(|c| !c.is_ascii());
    let is_expected = |c: char| matches!(c, 'А'..='я' | 'Ё' | 'ё' | '\u{800}'..);
    others.clone().map(char::len_utf8).sum::<usize>() > 2 && others.all(is_expected)
}

fn code_page(evidence: &[u8], text: &[u8]) -> &'static Encoding {
    let has_cad_word = |(encoding, words): &(&'static Encoding, &str)| {
        let reading = encoding.decode_without_bom_handling_and_without_replacement(evidence);
        reading.is_some_and(|reading| words.split(' ').any(|word| reading.contains(word)))
    };
    let region = region_of_escapes(text);
    let is_scant = evidence.iter().filter(|byte| !byte.is_ascii()).count() < SCANT_EVIDENCE;
    if is_scant && let Some((encoding, _)) = CAD_WORDS.into_iter().find(has_cad_word) {
        return encoding;
    }
    if is_scant && matches!(region, None | Some("ru")) && reads_as_russian(evidence) {
        return WINDOWS_1251;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(evidence, true);
    let guess =
        |region: Option<&str>| detector.guess(region.map(str::as_bytes), Utf8Detection::Deny);
    // A later editor may have added the escapes, so they only break a tie. Russian was tried above.
    guess(region.filter(|&region| region != "ru" && (is_scant || !guess(None).is_single_byte())))
}

/// The script of the file's own Unicode escapes, as the country code that the detector takes for a hint.
fn region_of_escapes(text: &[u8]) -> Option<&'static str> {
    let first_unit =
        |at: usize| u16::from_str_radix(str::from_utf8(text.get(at + 4..at + 8)?).ok()?, 16).ok();
    let units: Vec<u16> =
        memmem::find_iter(text, br"\X2\").take(ESCAPES).filter_map(first_unit).collect();
    let scripts = [
        (0x3040..=0x30ff, "jp"),
        (0xac00..=0xd7af, "kr"),
        (0x0400..=0x04ff, "ru"),
        (0x4e00..=0x9fff, "cn"),
    ];
    scripts
        .into_iter()
        .find(|(script, _)| units.iter().any(|unit| script.contains(unit)))
        .map(|(_, region)| region)
}

/// Whether the bytes, as Windows-1251, are Russian words in a sane mix of letter cases.
fn reads_as_russian(evidence: &[u8]) -> bool {
    let (text, _) = WINDOWS_1251.decode_without_bom_handling(evidence);
    let is_russian = |c: char| matches!(c, 'А'..='я' | 'Ё' | 'ё');
    let is_plausible = |word: &str| {
        let mut tail = word.chars().skip(1);
        let is_lower = tail.clone().all(char::is_lowercase);
        let is_upper = word.starts_with(char::is_uppercase) && tail.all(char::is_uppercase);
        word.chars().all(is_russian) && (is_lower || is_upper)
    };
    let words: Vec<&str> =
        text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_ascii()).collect();
    text.chars().all(|c| c.is_ascii() || c.is_alphabetic() || "№«»°±–—\u{a0}".contains(c))
        && words.iter().all(|word| is_plausible(word))
        // A lone Ø or × in Windows-1252 is a lone Ш or Ч here.
        && words.iter().any(|word| word.chars().count() > 1 || !["Ш", "ш", "Ч", "Д", "а"].contains(word))
}

#[cfg(test)]
mod tests {
    use encoding_rs::*;

    use super::EncodingGuess;

    /// The strings among `texts` that come out wrong when each is the only one in its file.
    fn misread(encoding: &'static Encoding, texts: &str) -> Vec<String> {
        let read_back = |text: &str| {
            let (bytes, ..) = encoding.encode(text);
            let file = [b"#1=PRODUCT('", &*bytes, b"','');"].concat();
            EncodingGuess::new(&file).for_string(&bytes).decode(&bytes).0.into_owned()
        };
        texts.split('|').filter(|text| read_back(text) != *text).map(str::to_owned).collect()
    }

    #[test]
    fn one_short_name_is_enough() {
        let names = [
            (
                WINDOWS_1251,
                "Вал|Ось|Болт М8|Гайка|Шайба 8|АБВГ.301111.001|Ст3|Сталь 45|щит|ГОСТ 7798-70|М6|Деталь1|СБ|Д16Т|12Х18Н10Т|Корпус в сборе|Крышка №2|Тело1|Кришка підшипника",
            ),
            (
                WINDOWS_1252,
                "Gehäuse|Pièce1|Ø12|45°|Café|Stück|Größe|20×20|Bureau d'études|Peça|Výchozí|Körper1|mm²",
            ),
            (WINDOWS_1250, "Součást1|Część1|Hřídel převodovky|Łożysko kulkowe"),
            (WINDOWS_1253, "Εξάρτημα κοχλίας και περικόχλιο"),
            (WINDOWS_1254, "Parça bağlantı somunu"),
            (WINDOWS_1255, "בורג משושה עם אום ודסקית פלדה"),
            (WINDOWS_1256, "مسمار سداسي مع صامولة من الفولاذ"),
            (GBK, "零件1|装配体|底座|外壳|六角螺母|默认|输出轴端盖|切除-拉伸2"),
            (SHIFT_JIS, "部品1|アセンブリ|表面ソケット|ボルト"),
            (EUC_KR, "부품1|어셈블리|볼트 조립체"),
            (BIG5, "組合件與零件的材料"),
        ];
        let wrong: Vec<String> =
            names.into_iter().flat_map(|(encoding, texts)| misread(encoding, texts)).collect();
        assert_eq!(wrong, [""; 0]);
    }

    #[test]
    fn an_escape_in_another_script_does_not_overrule_the_raw_text() {
        let (russian, chinese) = (r"'\X2\0421\X0\',", r"'\X2\96F6\X0\',");
        for (encoding, raw, escape) in [
            (GBK, "输出轴端盖", russian),
            (WINDOWS_1252, "Gehäuse", russian),
            (WINDOWS_1251, "Корпус редуктора в сборе с крышкой", chinese),
        ] {
            let text = [escape.as_bytes(), b"'", &encoding.encode(raw).0, b"'"].concat();
            assert_eq!(EncodingGuess::new(&text).main(), encoding);
        }
    }

    #[test]
    fn utf8_strings_survive_beside_a_code_page() {
        let legacy = WINDOWS_1251.encode("'Кронштейн','Втулка',").0;
        let guess = EncodingGuess::new(&[&*legacy, "'Ось'".as_bytes()].concat());
        assert_eq!((guess.main(), guess.for_string("Ось".as_bytes())), (WINDOWS_1251, UTF_8));
    }

    #[test]
    fn a_cut_utf8_character_is_not_taken_for_gbk() {
        let guess = EncodingGuess::new(&[&*GBK.encode("'装配体1',").0, b"'\xe4\xbb'"].concat());
        assert_eq!((guess.main(), guess.for_string(b"\xe4\xbb")), (GBK, UTF_8));
        assert_eq!(guess.for_string(&GBK.encode("模").0), GBK, "valid UTF-8 only by accident");
    }
}
