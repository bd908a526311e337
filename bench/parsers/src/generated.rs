//! The modules that `build.rs` generates.

harness::modules! {
    json: "json.rs",
    json_table: "table/json.rs",
    json_backtrack: "backtrack/json.rs",
    lua: "lua.rs",
    lua_table: "table/lua.rs",
    lua_backtrack: "backtrack/lua.rs",
    lua_conflict: "lua_conflict.rs",
    toml: "toml.rs",
    graphql: "graphql.rs",
    expr: "expr.rs",
    csv: "csv.rs",
    json_lines: "json_lines.rs",
    exponential: "exponential.rs",
    conflicts: "conflicts.rs",
    overrun: "overrun.rs",
    trailing: "trailing.rs",
    lazy: "lazy.rs",
    template: "template.rs",
}
