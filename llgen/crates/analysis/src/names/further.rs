//! Names for what only some modules have, such as the types of the owned tree. They always give way
//! to the names that every module has, so asking for them changes no other name.

use super::scope::{Claim, Scope};
use super::words::Words;

/// `name` in `UpperCamelCase`.
pub fn camel(name: &str) -> String {
    Words::of(name).camel()
}

/// `name` in `snake_case`.
pub fn snake(name: &str) -> String {
    Words::of(name).snake()
}

/// A name for each list of `wishes`, the best first, that is unlike the others and those `taken`.
pub fn distinct(
    taken: impl IntoIterator<Item = String>,
    wishes: impl Iterator<Item = Vec<String>>,
) -> Vec<String> {
    let mut scope = Scope::new("name", &[]);
    let _: Vec<_> = scope.assign(taken.into_iter().map(Claim::Settled), &mut Vec::new());
    scope.assign(wishes.map(Claim::Default), &mut Vec::new())
}
