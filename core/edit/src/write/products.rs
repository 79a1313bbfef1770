//! The contexts and categories of products.

use super::{Id, Writer, file::Ap242};

impl Writer {
    /// The file's one application context.
    pub fn application(&mut self, edition: Ap242) -> Id {
        let (suffix, year) = match edition {
            Ap242::Edition1 => ("", 2014),
            Ap242::Edition4 => ("_mim_lf", 2025),
        };
        let application = self.share("APPLICATION_CONTEXT('managed model based 3d engineering')");
        self.share(format!(
            "APPLICATION_PROTOCOL_DEFINITION('international standard','ap242_managed_model_based_3d_engineering{suffix}',{year},{application})"
        ));
        application
    }

    pub fn product_context(&mut self, application: Id) -> Id {
        self.share(format!("PRODUCT_CONTEXT('',{application},'mechanical')"))
    }

    /// The context of the definitions of one `kind`: `part` or `assembly`.
    pub fn definition_context(&mut self, kind: &str, application: Id) -> Id {
        self.share(format!(
            "PRODUCT_DEFINITION_CONTEXT('{kind} definition',{application},'design')"
        ))
    }

    /// Marks a part as an assembly, the way ISO/TS 10303-1345 asks.
    pub fn mark_as_assembly(&mut self, product: Id, definition: Id, application: Id) {
        self.add(format!("PRODUCT_RELATED_PRODUCT_CATEGORY('assembly',$,({product}))"));
        let context = self.definition_context("assembly", application);
        let role = self.share("PRODUCT_DEFINITION_CONTEXT_ROLE('part definition type',$)");
        self.add(format!("PRODUCT_DEFINITION_CONTEXT_ASSOCIATION({definition},{context},{role})"));
    }
}
