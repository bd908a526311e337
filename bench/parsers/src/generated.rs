//! The modules that `build.rs` generates.

macro_rules! modules {
    ($($name:ident: $file:literal,)*) => {
        $(pub mod $name {
            include!(concat!(env!("OUT_DIR"), "/", $file));
        })*
    };
}

modules! {
    json: "json.rs",
    json_table: "table/json.rs",
    json_backtrack: "backtrack/json.rs",
    lua: "lua.rs",
    lua_table: "table/lua.rs",
    lua_backtrack: "backtrack/lua.rs",
    graphql: "graphql.rs",
    expr: "expr.rs",
    exponential: "exponential.rs",
    conflicts: "conflicts.rs",
    overrun: "overrun.rs",
}
