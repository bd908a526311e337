//! Finds the mistakes that the grammar allows, as errors that look like the parser's own.

use std::collections::HashSet;

use crate::script::Error;
use crate::script::owned::visit::{self, Visit};
use crate::script::owned::{Function, Program, StatementBreak, StatementWhile};

/// Every mistake in `program`, which was parsed from `source`.
pub fn mistakes(program: &Program, source: &str) -> Vec<Error> {
    let mut checker = Checker {
        source,
        functions: HashSet::new(),
        open_loops: 0,
        errors: Vec::new(),
    };
    checker.visit_program(program);
    checker.errors
}

struct Checker<'s> {
    source: &'s str,
    functions: HashSet<String>,
    open_loops: usize,
    errors: Vec<Error>,
}

impl Visit for Checker<'_> {
    fn visit_function(&mut self, function: &Function) {
        let name = &function.name;
        if !self.functions.insert(name.value.clone()) {
            let message = format!("`{name}` is defined twice");
            self.errors
                .push(Error::custom(self.source, name.span.clone(), message));
        }
        visit::walk_function(self, function);
    }

    fn visit_statement_while(&mut self, statement: &StatementWhile) {
        self.open_loops += 1;
        visit::walk_statement_while(self, statement);
        self.open_loops -= 1;
    }

    fn visit_statement_break(&mut self, statement: &StatementBreak) {
        if self.open_loops == 0 {
            let message = "`break` is outside a loop";
            self.errors
                .push(Error::custom(self.source, statement.span.clone(), message));
        }
    }
}
