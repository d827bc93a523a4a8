//! Writes the GLSL for a key. The text is valid as both GLSL ES 1.00 and GLSL 1.20.

#![forbid(unsafe_code)]

use super::key::{Key, Lit, Shape, Stage};
use super::uniforms::LAMP_VECTORS;
use crate::backend::driver::Api;
use crate::draw::*;
use crate::gl::GlEnum;
use crate::image::*;

const HIGHEST_PRECISION: &str = "#ifdef GL_FRAGMENT_PRECISION_HIGH
precision highp float;
precision highp sampler2D;
precision highp samplerCube;
#else
precision mediump float;
#endif
";

macro_rules! emit {
    ($text:expr, $($format:tt)+) => {{
        $text.push_str(&format!($($format)+));
        $text.push('\n');
    }};
}

/// The vertex shader and the fragment shader.
pub fn write(key: &Key, api: Api) -> [String; 2] {
    let (version, precision) =
        if api == Api::Desktop { (120, "") } else { (100, HIGHEST_PRECISION) };
    let lamps = key.lighting.map_or(0, |lit| lit.lamps.iter().flatten().count());
    let varyings = varyings(key);
    [
        format!(
            "#version {version}\n#define LAMP_VECTORS {}\n{}{varyings}void main() {{\n{}}}\n",
            LAMP_VECTORS * lamps.max(1),
            include_str!("vertex.glsl"),
            vertex_body(key),
        ),
        format!(
            "#version {version}\n{precision}{}{varyings}{}void main() {{\n{}}}\n",
            include_str!("fragment.glsl"),
            samplers(key),
            fragment_body(key),
        ),
    ]
}

fn stages(key: &Key) -> impl Iterator<Item = (usize, &Stage)> {
    key.units.iter().enumerate().filter_map(|(unit, stage)| Some((unit, stage.as_ref()?)))
}

fn varyings(key: &Key) -> String {
    let mut text = String::from("varying vec4 primary;\n");
    for (unit, _) in stages(key).filter(|(_, stage)| !stage.from_sprite) {
        emit!(text, "varying vec3 coords{unit};");
    }
    if key.fog.is_some() {
        emit!(text, "varying float eye_depth;");
    }
    match key.shape {
        Shape::Point(PointStyle::Smooth) => emit!(text, "varying float diameter;"),
        Shape::SmoothLine => emit!(text, "varying vec4 stroke;\nvarying float stroke_w;"),
        _ => {}
    }
    text
}

fn vertex_body(key: &Key) -> String {
    let mut text = String::from("vec4 clip = TIMES(combined, position);\n");
    text += match key.shape {
        Shape::Plain => "gl_Position = clip;\n",
        // A square point on a tie goes right and up (section 3.3.1).
        Shape::Point(PointStyle::Square) => {
            "gl_Position = point_position(clip, vec2(pixel.z));
             gl_PointSize = max(floor(size.x + 0.5), 1.0);\n"
        }
        Shape::Point(PointStyle::Sprite) => {
            "gl_Position = point_position(clip, vec2(0.0));
             gl_PointSize = max(size.x, 1.0);\n"
        }
        Shape::Point(PointStyle::Smooth) => {
            "gl_Position = point_position(clip, vec2(0.0));
             diameter = clamp(size.x, 1.0, pixel.w);
             gl_PointSize = diameter + 1.0;\n"
        }
        // Multiplied by w here and divided later, `stroke` is linear in the window.
        Shape::SmoothLine => {
            "gl_Position = vec4(clip.xy + normal.yz * pixel.xy * clip.w, clip.zw);
             stroke = size * clip.w;
             stroke_w = clip.w;\n"
        }
    };
    match &key.lighting {
        Some(lit) => text += &lighting(lit),
        None => emit!(text, "primary = clamp(color, 0.0, 1.0);"),
    }
    for (unit, stage) in stages(key).filter(|(_, stage)| !stage.from_sprite) {
        let lanes = if stage.kind == TextureKind::Cube { "xyz" } else { "xyw" };
        if stage.has_matrix {
            emit!(text, "coords{unit} = TIMES(texture_matrix{unit}, texcoord{unit}).{lanes};");
        } else {
            emit!(text, "coords{unit} = texcoord{unit}.{lanes};");
        }
    }
    if key.given_depths {
        emit!(text, "eye_depth = normal.x;");
    } else if key.fog.is_some() {
        emit!(text, "eye_depth = abs(TIMES(modelview, position).z);");
    }
    text
}

/// Section 2.12.1.
fn lighting(lit: &Lit) -> String {
    let mut text = String::from(
        "vec3 eye = eye_position(), n = eye_normal(), towards;
         vec3 ambient = material[0].rgb, diffuse = vec3(0.0), rest = material[1].rgb;
         float strength;\n",
    );
    if lit.normalize {
        emit!(text, "n = unit(n);");
    }
    for (number, lamp) in lit.lamps.iter().flatten().enumerate() {
        let [place, ambient, diffuse, specular, terms, cone] =
            std::array::from_fn(|row| format!("lamps[{}]", number * LAMP_VECTORS + row));
        if lamp.local {
            emit!(text, "towards = {place}.xyz - eye;");
            emit!(text, "strength = attenuation({terms}, towards);\ntowards = unit(towards);");
        } else {
            emit!(text, "towards = {place}.xyz;\nstrength = 1.0;");
        }
        if lamp.spot {
            emit!(text, "strength *= spot({cone}, {terms}.w, towards);");
        }
        emit!(text, "ambient += strength * {ambient}.rgb;");
        emit!(text, "diffuse += strength * max(dot(n, towards), 0.0) * {diffuse}.rgb;");
        if lamp.specular {
            emit!(
                text,
                "rest += strength * highlight(n, towards, material[1].w) * {specular}.rgb;"
            );
        }
    }
    let [ambient, diffuse] =
        if lit.color_material { ["color"; 2] } else { ["material[2]", "material[3]"] };
    emit!(text, "rest += ambient * {ambient}.rgb + diffuse * {diffuse}.rgb;");
    emit!(text, "primary = clamp(vec4(rest, {diffuse}.a), 0.0, 1.0);");
    text
}

fn samplers(key: &Key) -> String {
    let mut text = String::new();
    for (unit, stage) in stages(key) {
        let kind = if stage.kind == TextureKind::Cube { "Cube" } else { "2D" };
        emit!(text, "uniform sampler{kind} image{unit};");
    }
    if key.logic_op.is_some() {
        emit!(text, "uniform sampler2D image{MAX_TEXTURE_UNITS};");
    }
    text
}

fn fragment_body(key: &Key) -> String {
    let mut text = String::from("vec4 previous = primary;\n");
    for (unit, stage) in stages(key) {
        emit!(text, "vec4 texel{unit} = {};", lookup(unit, stage));
    }
    for (unit, stage) in stages(key) {
        let rgb = combine(unit, &stage.rgb, "rgb");
        let alpha = match stage.rgb.function {
            CombineFunction::Dot3Rgba => {
                let rescaled = Combine { scale_shift: stage.alpha.scale_shift, ..stage.rgb };
                format!("({}).r", combine(unit, &rescaled, "rgb"))
            }
            _ => combine(unit, &stage.alpha, "a"),
        };
        emit!(text, "previous = vec4({rgb}, {alpha});");
    }
    if let Some(mode) = key.fog {
        let clearness = match mode {
            FogMode::Linear => "(fog[0].y - eye_depth) * fog[0].z",
            FogMode::Exp => "exp(-fog[0].x * eye_depth)",
            FogMode::Exp2 => "exp(-(fog[0].x * eye_depth) * (fog[0].x * eye_depth))",
        };
        emit!(text, "previous.rgb = fogged(previous.rgb, {clearness});");
    }
    if let Some(coverage) = coverage(key.shape) {
        emit!(text, "{coverage}\nif (coverage <= 0.0) discard;\nprevious.a *= coverage;");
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
        let beneath =
            format!("texture2D(image{MAX_TEXTURE_UNITS}, gl_FragCoord.xy * beneath[0].xy)");
        emit!(text, "previous = logic(vec4({a}, {b}, {c}, {d}), previous, {beneath});");
    }
    text + "gl_FragColor = previous;\n"
}

fn lookup(unit: usize, stage: &Stage) -> String {
    let bias = if stage.biased { format!(", lod_biases[{unit}]") } else { String::new() };
    let (function, coords) = match (stage.kind, stage.from_sprite) {
        (TextureKind::Flat, false) => ("texture2DProj", format!("coords{unit}")),
        (TextureKind::Flat, true) => ("texture2D", "gl_PointCoord".into()),
        (TextureKind::Cube, false) => ("textureCube", format!("coords{unit}")),
        (TextureKind::Cube, true) => ("textureCube", "vec3(gl_PointCoord, 0.0)".into()),
    };
    format!("{function}(image{unit}, {coords}{bias})")
}

/// Tables 3.17 and 3.18, for the `lanes` "rgb" or "a".
fn combine(unit: usize, combine: &Combine, lanes: &str) -> String {
    let [a, b, c] = combine.arguments.map(|Argument { source, operand }| {
        let source = match source {
            CombineSource::Texture(unit) => format!("texel{unit}"),
            CombineSource::Constant => format!("constants[{unit}]"),
            CombineSource::Primary => "primary".into(),
            CombineSource::Previous => "previous".into(),
        };
        let alphas = "a".repeat(lanes.len());
        match operand {
            Operand::Color => format!("{source}.{lanes}"),
            Operand::OneMinusColor => format!("(1.0 - {source}.{lanes})"),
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
            "vec4 in_pixels = stroke / stroke_w;
             float coverage = overlap(in_pixels.x, in_pixels.z) * overlap(in_pixels.y, in_pixels.w);",
        ),
        _ => None,
    }
}
