//! Describes the types of the owned tree: one for each view, and one for each label on a choice.

use std::collections::BTreeSet;
use std::iter::zip;

use super::Settings;
use crate::docs::Docs;
use crate::rust::doc_code;
use llgen_analysis::graph;
use llgen_analysis::names::{self, describe_literal};
use llgen_analysis::views::{self, Arity, Content, Selection, View};
use llgen_model::grammar::{
    Expr, ExprKind, Grammar, Production, ProductionId, RuleId, Symbol, TokenId, Wrapper,
};
use llgen_model::id::{Id, IdVec, id};
use llgen_tables::Checked;

id! {
    /// A type of the owned tree. Those of the rules come first, in the order of the rules.
    ShapeId
}

pub struct Shapes<'a> {
    pub checked: &'a Checked,
    pub settings: &'a Settings,
    pub all: IdVec<ShapeId, Shape>,
    /// The name of the type `Spanned`, which a rule may have taken.
    pub spanned: String,
    /// The names of all the shapes.
    pub names: BTreeSet<String>,
}

pub struct Shape {
    pub name: String,
    /// What follows `visit_` and `walk_`.
    pub stem: String,
    pub doc: String,
    /// The rule that it belongs to.
    pub rule: RuleId,
    pub form: Form,
}

pub enum Form {
    /// A production.
    Struct(Vec<Field>),
    /// A rule with several productions.
    Enum(Vec<Variant>),
    /// What a label names, if that is symbols of different types. The view is `content`.
    Choice {
        content: Content,
        variants: Vec<(Member, Variant)>,
    },
    /// What a label names, if that is several literals, with a variant for each.
    Literals(Vec<(TokenId, String)>),
}

/// One of the things that a field can hold.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Member {
    Symbol(Symbol),
    /// What a `~x` matches. It has one type, whatever tokens the grammar gains.
    OtherToken,
}

pub struct Field {
    pub name: String,
    pub doc: String,
    pub arity: Arity,
    pub value: Value,
}

pub struct Variant {
    pub name: String,
    pub doc: String,
    pub value: Value,
}

/// One child in a field or a variant.
#[derive(Clone, Copy)]
pub enum Value {
    /// A token as its text.
    Text,
    /// A token as the `token_type` of this kind.
    Typed(TokenId),
    /// Whether an optional literal is there. It stands for the whole field.
    Presence,
    Inline(ShapeId),
    Boxed(ShapeId),
}

impl Value {
    pub fn shape(self) -> Option<ShapeId> {
        match self {
            Self::Inline(id) | Self::Boxed(id) => Some(id),
            Self::Text | Self::Typed(_) | Self::Presence => None,
        }
    }
}

impl Shape {
    /// Its variants that hold a value.
    pub fn variants(&self) -> Vec<&Variant> {
        match &self.form {
            Form::Enum(variants) => variants.iter().collect(),
            Form::Choice { variants, .. } => variants.iter().map(|(_, it)| it).collect(),
            Form::Struct(_) | Form::Literals(_) => Vec::new(),
        }
    }

    pub fn fields(&self) -> &[Field] {
        match &self.form {
            Form::Struct(fields) => fields,
            _ => &[],
        }
    }
}

impl<'a> Shapes<'a> {
    pub fn new(checked: &'a Checked, docs: &Docs, settings: &'a Settings) -> Self {
        let (grammar, names) = (&checked.analysed.grammar, &checked.names);
        let rules = grammar.rules.entries().map(|(rule, _)| Shape {
            name: names.rules[rule].clone(),
            stem: names.functions[rule].clone(),
            doc: docs.rules[rule].clone(),
            rule,
            form: Form::Enum(Vec::new()),
        });
        let mut shapes = Self {
            checked,
            settings,
            all: rules.collect(),
            spanned: String::new(),
            names: BTreeSet::new(),
        };
        for (id, rule, production) in grammar.productions() {
            shapes.add_production(docs, id, rule, production);
        }
        shapes.box_cycles();
        shapes.settle_names();
        shapes.names = shapes.all.iter().map(|shape| shape.name.clone()).collect();
        shapes
    }

    /// Each rule's type, and after it those of its productions and labels.
    pub fn in_order(&self) -> Vec<&Shape> {
        let mut shapes = Vec::from_iter(self.all.iter());
        shapes.sort_by_key(|shape| shape.rule);
        shapes
    }

    fn add_production(
        &mut self,
        docs: &Docs,
        id: ProductionId,
        rule: RuleId,
        production: &Production,
    ) {
        let (names, doc) = (&self.checked.names, docs.productions[id].clone());
        let value = match &names.views[id] {
            &View::Direct(symbol) => self.in_variant(symbol),
            View::Struct(fields) => {
                let name = &names.productions[id];
                let fields = fields.iter().zip(&names.accessors[id]);
                let fields = fields.map(|(field, accessor)| {
                    let members = self.members(production, rule, field);
                    let choice =
                        format!("{}{}", name.trim_end_matches('_'), names::camel(accessor));
                    Field {
                        name: accessor.clone(),
                        doc: self.spelling(&members),
                        arity: field.arity,
                        value: self.in_field(docs, field, &members, rule, choice),
                    }
                });
                let form = Form::Struct(fields.collect());
                if self.is_struct(rule) {
                    let shape = &mut self.all[of_rule(rule)];
                    (shape.doc, shape.form) = (doc, form);
                    return;
                }
                Value::Boxed(self.push(name.clone(), doc.clone(), rule, form))
            }
        };
        if let Form::Enum(variants) = &mut self.all[of_rule(rule)].form {
            let name = names.variants[id].clone();
            variants.push(Variant { name, doc, value });
        }
    }

    fn push(&mut self, name: String, doc: String, rule: RuleId, form: Form) -> ShapeId {
        let stem = String::new();
        self.all.push(Shape {
            name,
            stem,
            doc,
            rule,
            form,
        })
    }

    fn is_struct(&self, rule: RuleId) -> bool {
        self.grammar().rules[rule].productions.len() == 1
    }

    /// The different things that `field` can hold, in the order in which they are written.
    fn members(&self, production: &Production, rule: RuleId, field: &views::Field) -> Vec<Member> {
        let label = match &field.selection {
            Selection::Before(_) | Selection::After(_) => {
                return vec![Member::Symbol(Symbol::Rule(rule))];
            }
            &Selection::Symbol(symbol) => return vec![Member::Symbol(symbol)],
            Selection::Label(label) => label,
        };
        let mut members = Vec::new();
        let body = self.grammar().labels_on_symbols(&production.body);
        collect_members(&body, label, false, &mut members);
        let mut seen = BTreeSet::new();
        members.retain(|&member| seen.insert(member));
        members
    }

    fn grammar(&self) -> &'a Grammar {
        &self.checked.analysed.grammar
    }

    fn spelling(&self, members: &[Member]) -> String {
        let names = members.iter().map(|&member| match member {
            Member::Symbol(symbol) => self.grammar().name(symbol),
            Member::OtherToken => "~(..)",
        });
        doc_code(&Vec::from_iter(names).join(" | "))
    }

    fn token(&self, token: TokenId) -> Value {
        match self.settings.token_types.contains_key(&token) {
            true => Value::Typed(token),
            false => Value::Text,
        }
    }

    /// The token, if it is a literal that has been given no type.
    fn plain_literal(&self, member: Member) -> Option<TokenId> {
        let Member::Symbol(Symbol::Token(token)) = member else {
            return None;
        };
        let is_literal = self.grammar().tokens[token].literal.is_some();
        (is_literal && matches!(self.token(token), Value::Text)).then_some(token)
    }

    fn in_variant(&self, symbol: Symbol) -> Value {
        match symbol {
            Symbol::Token(token) => self.token(token),
            Symbol::Rule(rule) if self.is_struct(rule) => Value::Boxed(of_rule(rule)),
            Symbol::Rule(rule) => Value::Inline(of_rule(rule)),
        }
    }

    /// What `field` holds. If that needs an enum of its own, it is added with the name `choice`.
    fn in_field(
        &mut self,
        docs: &Docs,
        field: &views::Field,
        members: &[Member],
        rule: RuleId,
        choice: String,
    ) -> Value {
        let literals: Option<Vec<_>> = members.iter().map(|&it| self.plain_literal(it)).collect();
        let names = self.variant_names(members);
        let form = match (members, literals) {
            ([_], Some(_)) if field.arity == Arity::Optional => return Value::Presence,
            (&[Member::Symbol(Symbol::Rule(rule))], _) => return Value::Inline(of_rule(rule)),
            ([_, _, ..], Some(literals)) => Form::Literals(zip(literals, names).collect()),
            (&[first, ..], _) if self.have_one_type(members) => return self.value_of(first),
            _ => {
                let variants = zip(members, names).map(|(&member, name)| {
                    let doc = match member {
                        Member::Symbol(Symbol::Token(token)) => docs.tokens[token].clone(),
                        Member::Symbol(Symbol::Rule(rule)) => docs.rules[rule].clone(),
                        Member::OtherToken => "Any other token.".to_owned(),
                    };
                    let value = self.value_of(member);
                    (member, Variant { name, doc, value })
                });
                Form::Choice {
                    content: field.content,
                    variants: variants.collect(),
                }
            }
        };
        let doc = format!("One of {}.", self.spelling(members));
        Value::Inline(self.push(choice, doc, rule, form))
    }

    fn value_of(&self, member: Member) -> Value {
        match member {
            Member::Symbol(symbol) => self.in_variant(symbol),
            Member::OtherToken => Value::Text,
        }
    }

    /// Whether all `members` are tokens of one Rust type.
    fn have_one_type(&self, members: &[Member]) -> bool {
        let types = members.iter().map(|member| match member {
            Member::Symbol(Symbol::Token(token)) => Some(self.settings.token_types.get(token)),
            Member::Symbol(Symbol::Rule(_)) => None,
            Member::OtherToken => Some(None),
        });
        let types: Option<BTreeSet<_>> = types.collect();
        types.is_some_and(|types| types.len() == 1)
    }

    /// The names that alternatives of one symbol each would have.
    fn variant_names(&self, members: &[Member]) -> Vec<String> {
        let names = &self.checked.names;
        let wishes = members.iter().map(|&member| match member {
            Member::Symbol(Symbol::Rule(rule)) => vec![names.rules[rule].clone()],
            Member::Symbol(Symbol::Token(id)) => {
                let (token, kind) = (&self.grammar().tokens[id], names.tokens[id].clone());
                match token.literal.as_deref().filter(|_| !token.declared) {
                    Some(text) => vec![describe_literal(text), kind],
                    None => vec![kind.clone(), kind + "Token"],
                }
            }
            Member::OtherToken => vec!["Token".to_owned(), "OtherToken".to_owned()],
        });
        names::distinct([], wishes)
    }

    /// Boxes the optional fields through which a struct would hold itself. Every cycle has one, or
    /// else its rules would derive no sentence.
    fn box_cycles(&mut self) {
        let held = self.all.map(|shape| {
            let single = shape
                .fields()
                .iter()
                .filter(|field| field.arity != Arity::Many);
            Vec::from_iter(single.filter_map(|field| field.value.shape()))
        });
        for component in graph::components(&held) {
            let members = BTreeSet::from_iter(component);
            for &member in &members {
                let Form::Struct(fields) = &mut self.all[member].form else {
                    continue;
                };
                for field in fields
                    .iter_mut()
                    .filter(|field| field.arity == Arity::Optional)
                {
                    if let Some(id) = field.value.shape().filter(|id| members.contains(id)) {
                        field.value = Value::Boxed(id);
                    }
                }
            }
        }
    }

    /// Gives way to the names of `ast` wherever a name that only this module has would clash.
    fn settle_names(&mut self) {
        let names = &self.checked.names;
        let taken = names.rules.iter().chain(names.productions.iter()).cloned();
        let is_choice =
            |shape: &&mut Shape| matches!(shape.form, Form::Choice { .. } | Form::Literals(_));
        let choices = Vec::from_iter(self.all.iter_mut().filter(is_choice));
        let wishes = choices
            .iter()
            .map(|it| vec![it.name.clone(), format!("{}Choice", it.name)]);
        let spanned = vec!["Spanned".into(), "SpannedToken".into()];
        let mut settled = names::distinct(taken, wishes.chain([spanned]));
        self.spanned = settled.pop().unwrap_or_default();
        for (choice, name) in choices.into_iter().zip(settled) {
            choice.name = name;
        }

        let others = Vec::from_iter(self.all.iter_mut().skip(names.rules.len()));
        let wishes = others.iter().map(|shape| vec![names::snake(&shape.name)]);
        let stems = names::distinct(names.functions.iter().cloned(), wishes);
        for (shape, stem) in others.into_iter().zip(stems) {
            shape.stem = stem;
        }
    }
}

/// Adds what `label` names in `expr`, whose labels are all on symbols.
fn collect_members(expr: &Expr, label: &str, is_other: bool, found: &mut Vec<Member>) {
    match &expr.kind {
        ExprKind::Labelled(name, _) if name.text != label => {}
        ExprKind::Labelled(..) if is_other => found.push(Member::OtherToken),
        ExprKind::Labelled(_, symbol) => {
            found.extend(symbol.symbols().into_iter().map(|it| Member::Symbol(it.0)));
        }
        kind => {
            let is_other = is_other || matches!(kind, ExprKind::Wrapped(Wrapper::Except(_), _));
            for child in expr.children() {
                collect_members(child, label, is_other, found);
            }
        }
    }
}

fn of_rule(rule: RuleId) -> ShapeId {
    ShapeId::new(rule.index())
}
