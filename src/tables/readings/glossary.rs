//! Japanese and Chinese headings have no spaces. Their terms are put into English words, which the vocabulary knows.

/// The longest term that fits holds. Both countries' surveyors count X to the north and Y to the east.
const TERMS: [(&str, &str); 26] = [
    ("settlement", "沈下 下沉 沉降 鉛直変位 竖向位移 垂直位移 拱顶位移"),
    ("convergence", "内空変位 内空 変位量 收敛 收斂 周边位移 周边收敛 净空变化 净空收敛"),
    ("closure", "位移 変位"),
    ("span", "测线长 测线长度 測線長 内空幅"),
    ("elevation", "高程 标高 標高"),
    ("north", "X座標 X坐标 北坐标"),
    ("east", "Y座標 Y坐标 东坐标"),
    ("z", "Z座標 Z坐标"),
    (
        "face distance",
        "切羽距離 切羽離れ 切羽離隔 切羽からの距離 切羽との距離 切羽までの距離 距掌子面 距开挖面 距掌子面距离 距开挖面距离",
    ),
    ("face", "切羽 掌子面 开挖面"),
    ("distance", "距離 距离"),
    ("position", "位置"),
    ("chainage", "里程 桩号 断面里程 断面桩号 追加距離 距離程 坑口距離 坑口からの距離"),
    ("truechainage", "実TD"),
    ("date", "日時 日付 年月日 計測日時 測定日時 計測日 測定日 日期 日期时间"),
    ("time", "時刻 時間 时间 时刻"),
    ("age", "材齢 龄期"),
    ("elapsed days", "経過日数 累计天数"),
    ("elapsed hours", "経過時間"),
    ("days", "(日) (天)"),
    ("sprayed", "吹付 吹付け 吹付日時 吹付け日時 喷射 喷射时间 喷射日期 初支时间"),
    ("cumulative", "累计 累計 累積 累积"),
    ("change", "变化"),
    ("", "計測 測定 量测 测量 监测 观测 编号 名称 番号"),
    // These make it another quantity.
    ("daily", "单日 本次 当日 单次 日变 日沉 前回 増分 速率 速度"),
    ("design", "ｵﾌｾｯﾄ オフセット 初期 最終 初始 初读 管理 设计 設計 允许 预警 温度 気温 气温"),
];
/// "Amount" and "value", which may follow any term.
const ENDINGS: [char; 3] = ['量', '值', '値'];

/// The heading with each known term in English, and spaces around that.
pub(super) fn translated(heading: &str) -> String {
    if heading.is_ascii() {
        return heading.into();
    }
    let terms = || TERMS.iter().flat_map(|(english, terms)| terms.split(' ').map(move |term| (*english, term)));
    let mut text = String::new();
    let mut rest = heading;
    while let Some(letter) = rest.chars().next() {
        if let Some((english, term)) =
            terms().filter(|(_, term)| rest.starts_with(term)).max_by_key(|(_, term)| term.len())
        {
            text.extend([" ", english, " "]);
            rest = rest[term.len()..].trim_start_matches(ENDINGS);
        } else {
            text.push(letter);
            rest = &rest[letter.len_utf8()..];
        }
    }
    text
}
