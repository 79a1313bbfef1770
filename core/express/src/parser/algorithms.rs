//! Functions, procedures, global rules and their statements (clauses 9.5, 9.6 and 13).

use super::{Parsed, Parser};
use crate::{
    ast::{Algorithm, Counter, Function, GlobalRule, Parameter, Repeat, Statement, Variable},
    error::SyntaxElement,
};

impl Parser {
    pub(super) fn function(&mut self) -> Parsed<Function> {
        self.routine(true, "end_function")
    }

    pub(super) fn procedure(&mut self) -> Parsed<Function> {
        self.routine(false, "end_procedure")
    }

    fn routine(&mut self, has_result: bool, closer: &str) -> Parsed<Function> {
        let (line, name) = (self.line(), self.name()?);
        let groups = self.after("(", |parser| {
            parser.before(")", |parser| parser.separated(";", Self::parameters))
        })?;
        let mut result = None;
        if has_result {
            self.expect(":")?;
            result = Some(self.data_type()?);
        }
        self.expect(";")?;
        let body = self.algorithm(closer)?;
        self.close(closer)?;
        Ok(Function { name, line, parameters: groups.unwrap_or_default().concat(), result, body })
    }

    fn parameters(&mut self) -> Parsed<Vec<Parameter>> {
        let by_reference = self.eat("var");
        let names = self.separated(",", Self::name)?;
        self.expect(":")?;
        let domain = self.data_type()?;
        let declare = |name| Parameter { name, by_reference, domain: domain.clone() };
        Ok(names.into_iter().map(declare).collect())
    }

    pub(super) fn global_rule(&mut self) -> Parsed<GlobalRule> {
        Ok(GlobalRule {
            line: self.line(),
            name: self.before("for", Self::name)?,
            entities: self.before(";", |parser| parser.parenthesized(Self::name))?,
            body: self.algorithm("where")?,
            where_rules: self.where_rules("end_rule")?,
        })
    }

    fn algorithm(&mut self, closer: &str) -> Parsed<Algorithm> {
        let declarations = self.declarations()?;
        let locals = self.after("local", |parser| parser.variables("end_local"))?;
        let (first, statements) = (self.at, self.statements(&[closer])?);
        let (locals, span) = (locals.unwrap_or_default(), self.span_from(first));
        Ok(Algorithm { declarations, locals, statements, span })
    }

    /// The body of a CONSTANT or LOCAL block, with its `closer`.
    pub(super) fn variables(&mut self, closer: &str) -> Parsed<Vec<Variable>> {
        let groups = self.clause(&[closer], |parser| {
            let (line, names) = (parser.line(), parser.separated(",", Self::name)?);
            parser.expect(":")?;
            let (domain, value) = (parser.data_type()?, parser.after(":=", Self::expression)?);
            let declare =
                |name| Variable { name, line, domain: domain.clone(), value: value.clone() };
            Ok(names.into_iter().map(declare).collect::<Vec<_>>())
        })?;
        self.close(closer)?;
        Ok(groups.into_iter().flatten().collect())
    }

    fn statements(&mut self, closers: &[&str]) -> Parsed<Vec<Statement>> {
        self.clause(closers, Self::statement)
    }

    fn statements_through(&mut self, closer: &str) -> Parsed<Vec<Statement>> {
        self.before(closer, |parser| parser.statements(&[closer]))
    }

    /// A statement without its final semicolon.
    fn statement(&mut self) -> Parsed<Statement> {
        type Rule = fn(&mut Parser) -> Parsed<Statement>;
        const BY_KEYWORD: [(&str, Rule); 8] = [
            ("alias", Parser::alias),
            ("begin", |parser| parser.statements_through("end").map(Statement::Block)),
            ("case", Parser::case),
            ("escape", |_| Ok(Statement::Escape)),
            ("if", Parser::conditional),
            ("repeat", Parser::repeat),
            ("return", Parser::return_statement),
            ("skip", |_| Ok(Statement::Skip)),
        ];
        if self.is_at(";") {
            return Ok(Statement::Null);
        }
        let rule = self.eat_any(&BY_KEYWORD).unwrap_or(Self::assignment_or_call);
        self.nested(rule)
    }

    fn assignment_or_call(&mut self) -> Parsed<Statement> {
        if !self.is_at_name() {
            return self.unexpected(SyntaxElement::Statement);
        }
        if self.is_ahead(1, "(") || self.is_ahead(1, ";") {
            let procedure = self.name()?;
            let arguments = self.after("(", Self::arguments)?.unwrap_or_default();
            return Ok(Statement::Call { procedure, arguments });
        }
        Ok(Statement::Assign {
            target: self.before(":=", Self::primary)?,
            value: self.expression()?,
        })
    }

    fn return_statement(&mut self) -> Parsed<Statement> {
        self.after("(", |parser| parser.before(")", Self::expression)).map(Statement::Return)
    }

    fn alias(&mut self) -> Parsed<Statement> {
        Ok(Statement::Alias {
            name: self.before("for", Self::name)?,
            target: self.before(";", Self::primary)?,
            body: self.statements_through("end_alias")?,
        })
    }

    fn conditional(&mut self) -> Parsed<Statement> {
        let condition = self.before("then", Self::expression)?;
        let then = self.statements(&["else", "end_if"])?;
        self.eat("else");
        Ok(Statement::If { condition, then, otherwise: self.statements_through("end_if")? })
    }

    fn case(&mut self) -> Parsed<Statement> {
        let selector = self.before("of", Self::expression)?;
        let arms = self.clause(&["otherwise", "end_case"], |parser| {
            let labels = parser.separated(",", Self::expression)?;
            parser.expect(":")?;
            Ok((labels, parser.statement()?))
        })?;
        let otherwise = self.after("otherwise", |parser| {
            parser.expect(":")?;
            parser.before(";", Self::statement).map(Box::new)
        })?;
        self.expect("end_case")?;
        Ok(Statement::Case { selector, arms, otherwise })
    }

    fn repeat(&mut self) -> Parsed<Statement> {
        let counter = self.is_at_name().then(|| self.counter()).transpose()?;
        let while_true = self.after("while", Self::expression)?;
        let until_true = self.after("until", Self::expression)?;
        self.expect(";")?;
        let body = self.statements_through("end_repeat")?;
        Ok(Statement::Repeat(Box::new(Repeat { counter, while_true, until_true, body })))
    }

    fn counter(&mut self) -> Parsed<Counter> {
        Ok(Counter {
            name: self.before(":=", Self::name)?,
            from: self.before("to", Self::expression)?,
            to: self.expression()?,
            step: self.after("by", Self::expression)?,
        })
    }
}
