//! The OpenAPI document: the fixed routes, and one typed operation for each calculation of the catalog.

use serde_json::json;
use utoipa::openapi::extensions::ExtensionsBuilder;
use utoipa::openapi::path::{HttpMethod, OperationBuilder, ParameterBuilder, ParameterIn};
use utoipa::openapi::request_body::RequestBodyBuilder;
use utoipa::openapi::schema::{AdditionalProperties, ArrayBuilder, ObjectBuilder, Type};
use utoipa::openapi::security::{HttpAuthScheme, HttpBuilder, SecurityRequirement, SecurityScheme};
use utoipa::openapi::{
    ComponentsBuilder, ContentBuilder, InfoBuilder, LicenseBuilder, OpenApi, OpenApiBuilder, PathItem, PathsBuilder,
    Ref, RefOr, Required, ResponseBuilder, Schema,
};
use vtcalc_model::field::{Presence, Prominence, Range};
use vtcalc_model::{Calculation, Field, Fields, Kind, Lang};

use crate::problem::Problem;

const DESCRIPTION: &str = "Pneumatic conveying calculations. A field's name ends in its unit. Any number may also be sent as text with a unit or a decimal \
    comma, such as `\"20 t/h\"`. A failed check never withholds the numbers: read `status` and `checks` in every result.";
const REFUSALS: [(&str, &str); 8] = [
    ("400", "The JSON or the address cannot be read"),
    ("401", "The server wants an API key"),
    ("403", "A foreign Host or Origin"),
    ("404", "There is no such thing"),
    ("408", "The body did not arrive in time"),
    ("413", "A limit on size or work is passed"),
    ("422", "Bad input, or no solution"),
    ("503", "Overloaded or out of time; see Retry-After"),
];
/// The group that several calculations take and return.
const CASE: &str = "case";

fn number(range: &Range) -> ObjectBuilder {
    let bound = |bound: f64| Some(bound).filter(|bound| bound.is_finite());
    ObjectBuilder::new()
        .schema_type(if range.whole { Type::Integer } else { Type::Number })
        .minimum(bound(range.min))
        .maximum(bound(range.max))
}

fn schema(field: &Field) -> RefOr<Schema> {
    let unused = if field.prominence == Prominence::Unused { " This method does not use it." } else { "" };
    let description =
        Some(format!("{}. {}", field.heading(Lang::En), field.help.text(Lang::En)).trim_end().to_owned() + unused);
    let plain = |builder: ObjectBuilder| {
        let unit = Some(field.unit.symbol)
            .filter(|symbol| !symbol.is_empty())
            .map(|symbol| ExtensionsBuilder::new().add("x-unit", symbol).build());
        builder
            .description(description.clone())
            .default(field.default_value().map(|default| json!(default)))
            .extensions(unit)
            .into()
    };
    match &field.kind {
        Kind::Number(range) => plain(number(range)),
        Kind::Flag => plain(ObjectBuilder::new().schema_type(Type::Boolean)),
        Kind::Text => plain(ObjectBuilder::new().schema_type(Type::String)),
        Kind::Choice(choices) if choices.library => {
            plain(ObjectBuilder::new().schema_type(Type::String).examples(["Wheat", "Aktivkohle"]))
        }
        Kind::Choice(choices) => plain(
            ObjectBuilder::new()
                .schema_type(Type::String)
                .enum_values(Some(choices.list.iter().map(|choice| choice.key))),
        ),
        Kind::Numbers(range) => ArrayBuilder::new()
            .items(number(range))
            .max_items(Some(vtcalc_model::limits::LIST_ITEMS))
            .description(description)
            .into(),
        Kind::Table(table) => {
            let most = Some(table.max_rows).filter(|&rows| rows < usize::MAX);
            let row: RefOr<Schema> = if field.name == "route" {
                Ref::from_schema_name("RouteRow").into()
            } else {
                object(&table.columns).into()
            };
            ArrayBuilder::new().items(row).min_items(most.map(|_| 1)).max_items(most).description(description).into()
        }
        // A design's case is a whole plant, with its method and its parts.
        Kind::Group(fields) if field.name == CASE && fields.get("method").is_none() => {
            Ref::from_schema_name("Case").into()
        }
        Kind::Group(fields) => object(fields).description(description).into(),
    }
}

fn object(fields: &Fields) -> ObjectBuilder {
    let add = |object: ObjectBuilder, field: &Field| {
        let object = object.property(field.name, schema(field));
        if field.presence == Presence::Required { object.required(field.name) } else { object }
    };
    fields.iter().fold(ObjectBuilder::new(), add).additional_properties(Some(AdditionalProperties::FreeForm(false)))
}

/// `rotary_valve` → `RotaryValveInput`.
fn schema_name(calculation: &Calculation, role: &str) -> String {
    calculation.id.split('_').map(|word| word[..1].to_uppercase() + &word[1..]).chain([role.to_owned()]).collect()
}

fn operation(calculation: &Calculation) -> PathItem {
    let content =
        |role: &str| ContentBuilder::new().schema(Some(Ref::from_schema_name(schema_name(calculation, role))));
    let body = content("Input").example(calculation.example_input().ok().map(|example| json!(example)));
    let operation = OperationBuilder::new()
        .operation_id(Some(format!("calc_{}", calculation.id)))
        .tag(calculation.family.title().english)
        .summary(Some(calculation.title.english))
        .description(Some(format!(
            "{}\n\n{}",
            calculation.summary.text(Lang::En),
            calculation.basis.trust.text(Lang::En)
        )))
        .parameters(Some(<crate::units::UnitsQuery as utoipa::IntoParams>::into_params(|| None)))
        .request_body(Some(
            RequestBodyBuilder::new().required(Some(Required::True)).content("application/json", body.build()).build(),
        ))
        .response(
            "200",
            ResponseBuilder::new().description("The result").content("application/json", content("Result").build()),
        );
    PathItem::new(HttpMethod::Post, operation)
}

pub fn document(fixed_routes: OpenApi) -> OpenApi {
    let key = SecurityScheme::Http(
        HttpBuilder::new()
            .scheme(HttpAuthScheme::Bearer)
            .description(Some("Only where the server was started with an API key."))
            .build(),
    );
    let (mut components, mut paths) =
        (ComponentsBuilder::new().schema_from::<Problem>().security_scheme("api_key", key), PathsBuilder::new());
    for calculation in vtcalc_catalog::all() {
        components = components
            .schema(schema_name(calculation, "Input"), object(&calculation.inputs))
            .schema(schema_name(calculation, "Result"), object(&calculation.outputs));
        for (name, fields) in [("RouteRow", calculation.inputs.get("route")), ("Case", calculation.outputs.get(CASE))]
            .into_iter()
            .filter_map(|(name, field)| Some((name, field?.inner()?)))
            .filter(|(_, fields)| fields.get("method").is_none())
        {
            components = components.schema(name, object(fields));
        }
        paths = paths.path(format!("/v1/calc/{}", calculation.id), operation(calculation));
    }
    for (status, meaning) in REFUSALS {
        let content = ContentBuilder::new().schema(Some(Ref::from_schema_name("Problem"))).build();
        components = components.response(
            format!("Problem{status}"),
            ResponseBuilder::new().description(meaning).content("application/problem+json", content).build(),
        );
    }
    let info = InfoBuilder::new()
        .title("vtcalc")
        .version(vtcalc_model::VERSION)
        .description(Some(DESCRIPTION))
        .license(Some(LicenseBuilder::new().name("MIT").build()));
    let security = [SecurityRequirement::default(), SecurityRequirement::new("api_key", [""; 0])];
    let mut document = OpenApiBuilder::new()
        .info(info)
        .paths(paths)
        .components(Some(components.build()))
        .security(Some(security))
        .build()
        .merge_from(fixed_routes);

    let language =
        ParameterBuilder::new().name("Accept-Language").parameter_in(ParameterIn::Header).required(Required::False);
    let language = language
        .description(Some("`en` or `de`, for labels and messages. `?lang=` does the same."))
        .schema(Some(ObjectBuilder::new().schema_type(Type::String)))
        .build();
    let items = document.paths.paths.iter_mut().filter(|(path, _)| path.starts_with("/v1/")).map(|(_, item)| item);
    for operation in items.flat_map(|item| item.get.iter_mut().chain(&mut item.post)) {
        operation.parameters.get_or_insert_default().push(language.clone().into());
        operation.responses.responses.extend(
            REFUSALS.map(|(status, _)| (status.to_owned(), Ref::from_response_name(format!("Problem{status}")).into())),
        );
    }
    document
}
