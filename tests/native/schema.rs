//! The JSON Schema of a project, from the tree of fields. UPDATE_DOCS=1 rewrites it.

use crate::docs::assert_generated;
use intrados::case::project_fields::{CHANGES, PROJECT};
use intrados::format::field::{Absent, Field, Kind};
use serde_json::{Value, json};

fn schema(field: &Field) -> Value {
    // Null leaves a block or a list out, but not an item of a list.
    let or_null = |kind: &str, is_allowed: bool| if is_allowed { json!([kind, "null"]) } else { json!(kind) };
    let has_key = !field.key.is_empty();
    let mut schema = match field.kind {
        _ if *field == CHANGES => json!({"type": or_null("object", true)}),
        Kind::Number { least, most, whole } => {
            let kind = or_null(if whole { "integer" } else { "number" }, field.null_means.is_some());
            json!({"type": kind, "minimum": least, "maximum": most})
        }
        Kind::Text => json!({"type": or_null("string", true)}),
        Kind::Flag => json!({"type": "boolean"}),
        Kind::Choice(choices) => json!({"enum": choices.iter().map(|(key, _)| key).collect::<Vec<_>>()}),
        Kind::List { item, most } => {
            json!({"type": or_null("array", has_key), "maxItems": most, "items": schema(item)})
        }
        Kind::Group(fields) => {
            let properties: Value = fields.iter().map(|child| (child.key, schema(child))).collect();
            json!({"type": or_null("object", has_key), "additionalProperties": false, "properties": properties})
        }
    };
    schema["title"] = [field.label, field.unit].join(", ").trim_end_matches(", ").into();
    if let Absent::Default(value) = field.absent {
        schema["default"] = value.into();
    }
    schema
}

/// JSON with a line for each input.
fn text(value: &Value, indent: &str) -> String {
    let is_nested = |value: &Value| value.as_object().is_some_and(|keys| keys.values().any(Value::is_object));
    let Some(keys) = value.as_object().filter(|_| is_nested(value)) else { return value.to_string() };
    let deeper = format!("{indent} ");
    let lines: Vec<_> =
        keys.iter().map(|(key, value)| format!("{deeper}\"{key}\": {}", text(value, &deeper))).collect();
    format!("{{\n{}\n{indent}}}", lines.join(",\n"))
}

#[test]
fn the_schema_is_up_to_date() {
    let mut whole = json!({
        "$schema": "http://json-schema.org/draft-07/schema#",
        "description": "An Intrados project: its keys, types and limits. Which keys an analysis needs, and the rules \
            between keys, are checked by `intrados run`.",
        "required": ["format", "cases"],
    });
    whole.as_object_mut().unwrap().append(schema(&PROJECT).as_object_mut().unwrap());
    whole["properties"]["cases"]["type"] = "array".into();
    whole["properties"]["cases"]["minItems"] = 1.into();
    // A case that is based on another may remove any key with null, so only the command can check it.
    let whole_case = whole["properties"]["cases"]["items"].take();
    whole["properties"]["cases"]["items"] =
        json!({"if": {"required": ["based_on"]}, "then": {"type": "object"}, "else": whole_case});
    assert_generated("docs/project.schema.json", &(text(&whole, "") + "\n"));
}
