//! Writes the GLSL for a key. After a prelude, the text is valid as GLSL ES 1.00, 1.20 and 1.50.
//!
//! A fragment shader may have only `mediump`: ten bits, and no number above 2^14. So whatever can
//! be large, such as a distance from the eye, is scaled down before it is interpolated.

#![forbid(unsafe_code)]

use super::key::{LightingKey, ProgramKey, Shape, UnitKey};
use super::uniforms::VECTORS_PER_LIGHT;
use crate::backend::driver::capabilities::{Api, Driver};
use crate::draw::*;
use crate::gl::GlEnum;
use crate::image::*;

/// What the vertex shader and the fragment shader start with, in each language.
const GLSL_ES: [&str; 2] = [
    "#version 100\n",
    "#version 100
#ifdef GL_FRAGMENT_PRECISION_HIGH
precision highp float;
precision highp sampler2D;
precision highp samplerCube;
#else
precision mediump float;
#endif
#define fragment_color gl_FragColor
",
];
const GLSL_COMPATIBILITY: [&str; 2] =
    ["#version 120\n", "#version 120\n#define fragment_color gl_FragColor\n"];
const GLSL_CORE: [&str; 2] = [
    "#version 150\n#define attribute in\n#define varying out\n",
    "#version 150
#define varying in
#define texture2D texture
#define texture2DProj textureProj
#define textureCube texture
out vec4 fragment_color;
",
];

macro_rules! emit {
    ($text:expr, $($format:tt)+) => {{
        $text.push_str(&format!($($format)+));
        $text.push('\n');
    }};
}

/// The vertex shader and the fragment shader.
pub fn write(key: &ProgramKey, driver: &Driver) -> [String; 2] {
    let [vertex_prelude, fragment_prelude] = match (driver.api, &driver.core_profile) {
        (Api::Desktop, Some(_)) => GLSL_CORE,
        (Api::Desktop, None) => GLSL_COMPATIBILITY,
        (Api::Es1 | Api::Es2, _) => GLSL_ES,
    };
    let lights = key.lighting.map_or(0, |lighting| lighting.lights.iter().flatten().count());
    let varyings = varyings(key);
    [
        format!(
            "{vertex_prelude}#define LIGHT_VECTORS {}\n{}{varyings}void main() {{\n{}}}\n",
            VECTORS_PER_LIGHT * lights.max(1),
            include_str!("vertex.glsl"),
            vertex_body(key),
        ),
        format!(
            "{fragment_prelude}{}{varyings}{}void main() {{\n{}}}\n",
            include_str!("fragment.glsl"),
            fragment_uniforms(key),
            fragment_body(key),
        ),
    ]
}

fn enabled_units(key: &ProgramKey) -> impl Iterator<Item = (usize, &UnitKey)> {
    key.units.iter().enumerate().filter_map(|(unit, settings)| Some((unit, settings.as_ref()?)))
}

/// The texture coordinates that a unit's lookup reads.
fn coords_swizzle(settings: &UnitKey) -> &'static str {
    match (settings.kind, settings.projective) {
        (TextureKind::Cube, _) => "xyz",
        (TextureKind::Flat, true) => "xyw",
        (TextureKind::Flat, false) => "xy",
    }
}

fn varyings(key: &ProgramKey) -> String {
    let mut text = String::new();
    if !key.has_constant_color {
        emit!(text, "varying vec4 primary;");
    }
    for (unit, settings) in enabled_units(key).filter(|(_, settings)| !settings.from_sprite) {
        emit!(text, "varying vec{} coords{unit};", coords_swizzle(settings).len());
    }
    if key.fog_per_fragment {
        emit!(text, "varying vec3 fog_coords;");
    } else if key.fog.is_some() {
        emit!(text, "varying float fog_coord;");
    }
    match key.shape {
        Shape::Point(PointStyle::Smooth) | Shape::Disc => emit!(text, "varying float diameter;"),
        Shape::SmoothLine => emit!(text, "varying vec4 line_coords;\nvarying float line_w;"),
        Shape::LogicResolve => emit!(text, "varying vec2 tile_coords;"),
        _ => {}
    }
    text
}

fn vertex_body(key: &ProgramKey) -> String {
    let mut text = String::from("vec4 clip = TIMES(combined, position);\n");
    text += match key.shape {
        Shape::Plain => "gl_Position = clip;\n",
        Shape::LogicResolve => {
            "gl_Position = position;
             tile_coords = (0.5 * position.xy + 0.5) * texcoord0.xy;\n"
        }
        Shape::Point(PointStyle::Square) => {
            "float side = max(floor(size.x + 0.5), 1.0);
             gl_Position = point_position(clip, snapped_to_pixels(clip, side));
             gl_PointSize = side;\n"
        }
        Shape::Point(PointStyle::Sprite) => {
            "gl_Position = point_position(clip, clip.xy);
             gl_PointSize = max(size.x, 1.0);\n"
        }
        Shape::Point(PointStyle::Smooth) => {
            "gl_Position = point_position(clip, clip.xy);
             diameter = clamp(size.x, 1.0, pixel.z);
             gl_PointSize = diameter + 1.0;\n"
        }
        Shape::Disc => {
            "gl_Position = point_position(clip, clip.xy);
             gl_PointSize = diameter = clamp(size.x, 1.0, pixel.z);\n"
        }
        // Multiplied by w here and divided later, `line_coords` is linear in the window.
        Shape::SmoothLine => {
            "gl_Position = vec4(clip.xy + normal.yz * pixel.xy * clip.w, clip.zw);
             line_coords = size * normal.w;
             line_w = normal.w;\n"
        }
    };
    match &key.lighting {
        Some(lighting_key) => text += &lighting(lighting_key),
        None if key.has_constant_color => {}
        None => emit!(text, "primary = clamp(color, 0.0, 1.0);"),
    }
    for (unit, settings) in enabled_units(key).filter(|(_, settings)| !settings.from_sprite) {
        let swizzle = coords_swizzle(settings);
        if settings.has_matrix {
            emit!(text, "coords{unit} = TIMES(texture_matrix{unit}, texcoord{unit}).{swizzle};");
        } else {
            emit!(text, "coords{unit} = texcoord{unit}.{swizzle};");
        }
    }
    if key.fog_per_fragment {
        // The value in front of the eye, that behind it, and a sign to choose between them by.
        let depth = if key.has_eye_depths { "normal.x" } else { "-TIMES(modelview, position).z" };
        emit!(text, "float depth = {depth};");
        emit!(text, "fog_coords.xy = (vec2(depth, -depth) - fog_terms.x) * fog_terms.y;");
        emit!(text, "fog_coords.z = depth * abs(fog_terms.y);");
    } else if key.fog.is_some() {
        let depth =
            if key.has_eye_depths { "normal.x" } else { "abs(TIMES(modelview, position).z)" };
        emit!(text, "fog_coord = ({depth} - fog_terms.x) * fog_terms.y;");
    }
    text
}

/// Section 2.12.1.
fn lighting(key: &LightingKey) -> String {
    let mut text = String::from(
        "vec3 eye = eye_position(), n = eye_normal(), to_light;
         vec3 ambient = material[0].rgb, diffuse = vec3(0.0), total = material[1].rgb;
         float factor;\n",
    );
    if key.normalize {
        emit!(text, "n = normalize_or_zero(n);");
    }
    for (number, light) in key.lights.iter().flatten().enumerate() {
        let [location, ambient, diffuse, specular, terms, cone] =
            std::array::from_fn(|row| format!("lights[{}]", number * VECTORS_PER_LIGHT + row));
        if light.local {
            emit!(text, "to_light = {location}.xyz - eye;");
            emit!(
                text,
                "factor = attenuation({terms}, to_light);\nto_light = normalize_or_zero(to_light);"
            );
        } else {
            emit!(text, "to_light = {location}.xyz;\nfactor = 1.0;");
        }
        if light.spot {
            emit!(text, "factor *= spot({cone}, {terms}.w, to_light);");
        }
        emit!(text, "ambient += factor * {ambient}.rgb;");
        emit!(text, "diffuse += factor * max(dot(n, to_light), 0.0) * {diffuse}.rgb;");
        if light.specular {
            emit!(
                text,
                "total += factor * specular_factor(n, to_light, material[1].w) * {specular}.rgb;"
            );
        }
    }
    let [ambient, diffuse] =
        if key.color_material { ["color"; 2] } else { ["material[2]", "material[3]"] };
    emit!(text, "total += ambient * {ambient}.rgb + diffuse * {diffuse}.rgb;");
    emit!(text, "primary = clamp(vec4(total, {diffuse}.a), 0.0, 1.0);");
    text
}

fn fragment_uniforms(key: &ProgramKey) -> String {
    let mut text = String::new();
    if key.has_constant_color {
        emit!(text, "uniform vec4 primary;");
    }
    for (unit, settings) in enabled_units(key) {
        let kind = if settings.kind == TextureKind::Cube { "Cube" } else { "2D" };
        emit!(text, "uniform sampler{kind} image{unit};");
    }
    if key.shape == Shape::LogicResolve {
        emit!(text, "uniform sampler2D image0, image1;");
    }
    if key.logic_op.is_some() {
        emit!(text, "uniform sampler2D image{MAX_TEXTURE_UNITS};");
    }
    text
}

fn fragment_body(key: &ProgramKey) -> String {
    let mut text = String::from("vec4 previous = primary;\n");
    for (unit, settings) in enabled_units(key) {
        emit!(text, "vec4 texel{unit} = {};", lookup(unit, settings));
    }
    for (unit, settings) in enabled_units(key) {
        let rgb = combine(unit, &settings.rgb, "rgb");
        let alpha = match settings.rgb.function {
            CombineFunction::Dot3Rgba => {
                let rescaled = Combine { scale_shift: settings.alpha.scale_shift, ..settings.rgb };
                format!("({}).r", combine(unit, &rescaled, "rgb"))
            }
            _ => combine(unit, &settings.alpha, "a"),
        };
        emit!(text, "previous = vec4({rgb}, {alpha});");
    }
    if key.fog_per_fragment {
        emit!(text, "float fog_coord = fog_coords.z < 0.0 ? fog_coords.y : fog_coords.x;");
    }
    if let Some(mode) = key.fog {
        let fog_factor = match mode {
            FogMode::Linear => "fog_coord",
            FogMode::Exp => "exp(-fog_coord)",
            FogMode::Exp2 => "exp(-fog_coord * fog_coord)",
        };
        emit!(text, "previous.rgb = fogged(previous.rgb, {fog_factor});");
    }
    if let Some(coverage) = coverage(key.shape) {
        emit!(text, "{coverage}\nif (coverage <= 0.0) discard;\nprevious.a *= coverage;");
    }
    if key.shape == Shape::Disc {
        // A shader can drop only whole pixels. Samples lie up to 0.4 from the centre.
        emit!(text, "if ((length(gl_PointCoord - 0.5) - 0.5) * diameter > 0.4) discard;");
    }
    if key.alpha_to_one {
        emit!(text, "previous.a = 1.0;");
    }
    if key.scissored {
        emit!(text, "if (gl_FragCoord.y < scissor.x || gl_FragCoord.y > scissor.y) discard;");
    }
    if let Some(compare) = key.alpha_test {
        let passes = [(1, "<"), (2, "=="), (4, ">")]
            .iter()
            .filter(|(bit, _)| compare.to_gl() & bit != 0)
            .map(|(_, relation)| format!(" || alpha {relation} alpha_reference.x"));
        emit!(text, "float alpha = floor(previous.a * 255.0 + 0.5);");
        emit!(text, "if (!(false{})) discard;", passes.collect::<String>());
    }
    if let Some(operation) = key.logic_op {
        let [a, b, c, d] = [0, 1, 2, 3].map(|bit| operation.to_gl() >> bit & 1);
        let table = format!("vec4({a}, {b}, {c}, {d})");
        let copy = format!("image{MAX_TEXTURE_UNITS}");
        if key.shape == Shape::LogicResolve {
            emit!(text, "vec4 old = texture2D({copy}, tile_coords);");
            emit!(text, "vec4 source = texture2D(image0, tile_coords);");
            emit!(text, "bool drawn = distance(source, texture2D(image1, tile_coords)) < 0.5;");
            emit!(text, "previous = drawn ? logic({table}, source, old) : old;");
        } else {
            emit!(text, "vec4 old = texture2D({copy}, gl_FragCoord.xy * destination[0].xy);");
            emit!(text, "previous = logic({table}, previous, old);");
        }
    }
    text + "fragment_color = previous;\n"
}

fn lookup(unit: usize, settings: &UnitKey) -> String {
    let bias = if settings.biased { format!(", lod_biases[{unit}]") } else { String::new() };
    let (function, coords) = match (settings.kind, settings.from_sprite) {
        (TextureKind::Flat, false) if settings.projective => {
            ("texture2DProj", format!("coords{unit}"))
        }
        (TextureKind::Flat, false) => ("texture2D", format!("coords{unit}")),
        (TextureKind::Flat, true) => ("texture2D", "gl_PointCoord".into()),
        (TextureKind::Cube, false) => ("textureCube", format!("coords{unit}")),
        (TextureKind::Cube, true) => ("textureCube", "vec3(gl_PointCoord, 0.0)".into()),
    };
    format!("{function}(image{unit}, {coords}{bias})")
}

/// Tables 3.17 and 3.18, for the `swizzle` "rgb" or "a".
fn combine(unit: usize, combine: &Combine, swizzle: &str) -> String {
    let [a, b, c] = combine.arguments.map(|Argument { source, operand }| {
        let source = match source {
            CombineSource::Texture(unit) => format!("texel{unit}"),
            CombineSource::Constant => format!("constants[{unit}]"),
            CombineSource::Primary => "primary".into(),
            CombineSource::Previous => "previous".into(),
        };
        let alphas = "a".repeat(swizzle.len());
        match operand {
            Operand::Color => format!("{source}.{swizzle}"),
            Operand::OneMinusColor => format!("(1.0 - {source}.{swizzle})"),
            Operand::Alpha => format!("{source}.{alphas}"),
            Operand::OneMinusAlpha => format!("(1.0 - {source}.{alphas})"),
        }
    });
    let (value, in_range) = match combine.function {
        CombineFunction::Replace => (a, true),
        CombineFunction::Modulate => (format!("{a} * {b}"), true),
        CombineFunction::Interpolate => (format!("mix({b}, {a}, {c})"), true),
        CombineFunction::Add => (format!("{a} + {b}"), false),
        CombineFunction::AddSigned => (format!("{a} + {b} - 0.5"), false),
        CombineFunction::Subtract => (format!("{a} - {b}"), false),
        CombineFunction::Dot3Rgb | CombineFunction::Dot3Rgba => {
            (format!("vec3(4.0 * dot({a} - 0.5, {b} - 0.5))"), false)
        }
    };
    match (in_range, 1 << combine.scale_shift) {
        (true, 1) => value,
        (_, scale) => format!("clamp(({value}) * {scale}.0, 0.0, 1.0)"),
    }
}

fn coverage(shape: Shape) -> Option<&'static str> {
    match shape {
        Shape::Point(PointStyle::Smooth) => Some(
            "float off_centre = length(gl_PointCoord - 0.5) * (diameter + 1.0);
             float coverage = overlap(off_centre, 0.5 * diameter);",
        ),
        Shape::SmoothLine => Some(
            "vec4 in_pixels = line_coords / line_w;
             float coverage = between_ends(in_pixels.xy) * overlap(in_pixels.z, in_pixels.w);",
        ),
        _ => None,
    }
}
