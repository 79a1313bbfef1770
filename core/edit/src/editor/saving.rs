//! The bytes of an edited file.

use steplens_base::{Error, Message, message};
use steplens_p21::{Charset, Container};

use super::Editor;

impl Editor {
    /// The bytes of the file, in the encoding and the archive that it came in. With no edit they are the same bytes.
    pub fn save(&self) -> Result<Vec<u8>, Error> {
        if self.done.is_empty() {
            return Ok(self.original.to_vec());
        }
        match self.is_anonymous() {
            true => Ok(self.save_in(self.model.exchange().container, "model.stp")?.0),
            false => self.model.exchange().packed_like(&self.original),
        }
    }

    /// Like [`save`](Self::save), but in this kind of archive or in none. A new zip calls the file `name`.
    /// The warning names the files of the old archive that are left out.
    pub fn save_in(
        &self,
        container: Option<Container>,
        name: &str,
    ) -> Result<(Vec<u8>, Option<Message>), Error> {
        let exchange = self.model.exchange();
        let bytes = match container {
            _ if container == exchange.container && !self.is_anonymous() => {
                return Ok((self.save()?, None));
            }
            Some(container) => container.pack(name, &exchange.encoded_like(&self.original)?)?,
            None => exchange.encoded_like(&self.original)?,
        };
        Ok((bytes, exchange.entries_left_out(&self.original)))
    }

    fn is_anonymous(&self) -> bool {
        self.done.iter().any(|step| step.is_anonymizing)
    }

    /// A warning if the edits would make readers guess another encoding from the text, which is rare.
    pub fn warning(&self) -> Option<Message> {
        let exchange = self.model.exchange();
        let Charset::Detected(guess) = exchange.charset else { return None };
        (guess.changes_for(exchange.text()))
            .then(|| message!("guess-is-lost", encoding = exchange.encoding().to_string()))
    }
}
