// The one template of every PDF. Its input is the JSON of typeset.py, and is never evaluated.

#let content = json(bytes(sys.inputs.content))
#let density = float(sys.inputs.density)
#let colour = content.colours.pairs().map(((name, code)) => (name, rgb(code))).to-dict()
#let (top-margin, bottom-margin, paper-height) = (17mm, 20mm, 297mm)
#let room = paper-height - top-margin - bottom-margin
#let mono = "DejaVu Sans Mono"

#let branded(words) = [POPSYS #h(0.35em) | #h(0.35em) #words]

#set document(title: content.title, keywords: "POPSYS", date: none)
#set text(
  font: ("Libertinus Serif", "DejaVu Sans"),
  size: 10.5pt * density,
  fill: colour.ink,
  lang: content.language.slice(0, 2),
  hyphenate: false,
  ligatures: false, // so that a search finds "fish"
)
#set par(leading: 0.56em, spacing: 0.8em)
#set block(spacing: 0.9em)
#set list(marker: text(colour.accent)[•], body-indent: 0.55em, spacing: 0.62em)
#set page(
  paper: "a4",
  margin: (x: 20mm, top: top-margin, bottom: bottom-margin),
  footer: context {
    set text(8.5pt, colour.grey)
    let number = content.page.replace("#1", str(here().page()))
    grid(
      columns: (1fr, auto),
      column-gutter: 2em,
      branded(content.title.clusters().chunks(90).at(0, default: ()).join()),
      number.replace("#2", str(counter(page).final().first())),
    )
    content.at("notice", default: none)
  },
)

#let code(line) = text(font: mono, size: 0.78em, line)
#let long-word = (regex("[^ \n]{45,}"), it => it.text.clusters().map(box).join())
#let command(line) = {
  show long-word.first(): long-word.last()
  show regex("--[a-z][a-z-]+"): box
  code(line)
}

// Running text: true subscripts, commands in their own face, and no word too long to break.
#let refinements = (
  (regex(content.subscripted), it => box({
    it.text.first()
    sub(typographic: false, size: 0.7em, baseline: 0.2em, it.text.slice(2))
  })),
  (regex("`[^`]+`|^--[a-z].*$|--[a-z][a-z-]+"), it => {
    text(font: mono, size: 8pt, it.text.trim("`"))
  }),
  (regex("[0-9][0-9.,]* (t|kg|tons?|tonnes|trips?)\b"), box),
  long-word,
)
#let prose(words) = refinements.fold(words, (body, (pattern, change)) => {
  if words.contains(pattern) { show pattern: change; body } else { body }
})

#let subhead(title) = if title != "" {
  let words = text(1.08em, colour.accent, weight: "bold", prose(title))
  block(above: 1.25em, below: 0.6em, sticky: true, words)
}
#let caption(title) = if title != "" {
  block(above: 1.3em, below: 0.6em, sticky: true, strong(prose(title)))
}

#show heading: it => block(
  above: 2em, below: 0.55em, width: 100%,
  inset: (bottom: 0.35em), stroke: (bottom: 0.5pt + colour.rule),
  text(14pt * density, colour.accent, it.body),
)
#set outline.entry(fill: repeat(text(colour.grey)[.], gap: 0.3em))

#let masthead(it, listed) = block(below: 1.1em, width: 100%, {
  grid(
    columns: (auto, 1fr),
    column-gutter: 2em,
    align: (left, right),
    text(0.86em, colour.accent, weight: "bold", tracking: 0.06em, upper(branded(it.label))),
    text(0.92em, colour.grey, it.byline),
  )
  v(-0.35em)
  line(length: 100%, stroke: 1.2pt + colour.accent)
  place(hide(heading(outlined: listed, bookmarked: true, it.label + ": " + it.title)))
  let title = text(if it.title.len() > 36 { 1.5em } else { 2em }, weight: "bold", prose(it.title))
  block(above: 0.95em, below: 0.7em, par(leading: 0.35em, title))
  text(colour.grey, prose(it.scope))
})

#let banner(it) = grid(
  columns: (auto, 1fr),
  align: horizon,
  inset: (x: 0.95em, y: 0.9em),
  fill: (column, _) => if column == 0 { colour.accent } else { colour.wash },
  text(1.5em, white, weight: "bold", tracking: 0.03em, it.action),
  text(1.22em, weight: "semibold", prose(it.text)),
)

#let verdict(it) = grid(
  columns: (auto, 1fr),
  column-gutter: 0.7em,
  box(width: 2.3em, height: 2.3em, radius: if it.tone == "bad" { 0.2em } else { 50% },
    fill: colour.at(it.tone),
    align(center + horizon, text(1.25em, white, font: "DejaVu Sans", weight: "bold", it.mark))),
  {
    set par(leading: 0.45em)
    text(0.86em, colour.grey, prose(it.subject)); linebreak()
    text(1.15em, colour.at(it.tone), weight: "bold", prose(it.answer)); linebreak()
    text(0.95em, prose(it.odds))
  },
)

#let points(it) = {
  subhead(it.title)
  if it.style == "prose" {
    par(prose(it.items.join(" ")))
  } else if it.style == "list" {
    block(above: 0.62em, list(..it.items.map(prose)))
  } else {
    block(width: 100%, fill: colour.wash, inset: 0.75em, stroke: (left: 2pt + colour.accent),
      breakable: it.title != "", sticky: it.title == "",
      if it.title == "" { prose(it.items.join(" ")) } else { list(..it.items.map(prose)) })
  }
}

#let cautions(it) = {
  if it.title == "" { v(0.9em, weak: true) }
  subhead(it.title)
  for (rank, word, sentence) in it.items {
    let tone = (stop: colour.bad, caution: colour.doubtful, note: colour.grey).at(rank)
    let body = [#text(tone, weight: "bold")[#word:] #prose(sentence)]
    if rank == "stop" {
      block(width: 100%, inset: 0.6em, stroke: 1pt + tone, breakable: false, body)
    } else {
      set text(0.9em) if rank == "note"
      block(spacing: 0.62em, sticky: it.title == "" and rank != "note",
        list(marker: text(tone)[•], body))
    }
  }
}

#let facts(it) = {
  subhead(it.title)
  set text(0.88em)
  let rows = it.rows.map(((name, value)) => (name, prose(value)))
  if it.command != none { rows.push((it.command.first(), command(it.command.last()))) }
  block(
    width: 100%,
    ..if it.title == "" { (above: 1.4em, inset: (top: 0.8em), stroke: (top: 0.5pt + colour.rule)) },
    grid(columns: (auto, 1fr), column-gutter: 1.2em, row-gutter: 0.6em,
      ..rows.map(((name, value)) => (text(colour.grey, name), value)).flatten()),
  )
}

#let ruled-table(
  columns, rows, groups: (), headers: none, stressed: none, aligns: left, air: 0.34em,
) = {
  set text(0.9em, number-width: "tabular")
  set par(leading: 0.42em)
  set table.cell(breakable: false)
  let rule(weight) = table.hline(stroke: weight + colour.ink)
  // A short table is never split. In a long one, a column of no width ties the rows at either end.
  let (count, tied) = (rows.len(), if rows.len() > 14 { 4 } else { 1 })
  let tie(row) = if row in (0, count - tied) { table.cell(rowspan: tied, inset: 0pt)[] } else if (
    tied <= row and row < count - tied
  ) { table.cell(inset: 0pt)[] } else { () }
  let cells(row) = if type(row) == str {
    table.cell(colspan: columns.len(), align: left, emph(prose(row)))
  } else { row.map(prose) }
  block(above: 0.6em, below: 1.1em, breakable: tied > 1, table(
    columns: (0pt, ..columns),
    align: (left, aligns).flatten(),
    stroke: none,
    inset: (x: 0.5em, y: air),
    fill: (_, row) => {
      if headers != none and row > 1 and calc.even(row + int(groups != ())) { colour.wash }
    },
    ..if headers == none { (rule(0.6pt),) } else {
      let titles = headers.map(header => table.cell(align: bottom, strong(prose(header))))
      let over = groups.map(((name, span)) => table.cell(
        colspan: span, align: center + bottom, inset: (bottom: 0pt),
        if name != "" {
          block(width: 100%, inset: (bottom: 0.4em), stroke: (bottom: 0.4pt), strong(prose(name)))
        },
      ))
      (table.header(rule(0.6pt), ..if over != () { ([], ..over) }, [], ..titles, rule(0.4pt)),)
    },
    ..rows.enumerate().map(((number, row)) => {
      (tie(number), if number == stressed { cells(row).map(strong) } else { cells(row) })
    }).flatten(),
    rule(0.6pt),
  ))
}

#let grid-table(it) = {
  caption(it.title)
  if it.subtitle != "" { block(above: 0.6em, sticky: true, text(0.92em, prose(it.subtitle))) }
  let of-rows = ruled-table.with(
    it.widths.map(width => if it.span > 0.92 or it.groups != () { width * 1fr } else { auto }),
    air: if it.span > 0.92 and it.texts.all(is-text => is-text) { 0.6em } else { 0.34em },
    groups: it.groups,
    headers: it.headers,
    aligns: it.texts.map(is-text => if is-text { left } else { right }),
  )
  // A long, narrow table is set in two halves, side by side.
  if it.span < 0.5 and it.rows.len() in range(15, 71) and it.rows.all(row => type(row) != str) {
    let halves = it.rows.chunks(calc.ceil(it.rows.len() / 2)).map(of-rows)
    block(above: 0.6em, below: 1.1em, breakable: false, grid(columns: 2, gutter: 1.5em, ..halves))
  } else {
    of-rows(it.rows, stressed: it.stressed)
  }
}

#let listing(it) = {
  caption(it.title)
  ruled-table((auto,) * 3, it.rows)
}

#let classic(it) = {
  set text(font: mono, size: 0.76em)
  let lines(marked) = marked.map(((line, bold)) => {
    text(weight: if bold { "bold" } else { "regular" }, (line + " ").replace(" ", "\u{a0}"))
  })
  let body = lines(it.lines)
  let together(some) = if some.len() > 0 {
    (grid.cell(breakable: false, stack(spacing: 0.5em, ..some)),)
  }
  // Neither the first rows nor the last are left alone on a page.
  let rows = if body.len() <= 24 { together(body + lines(it.foot)) } else {
    together(body.slice(0, 5)) + body.slice(5, -4) + together(body.slice(-4) + lines(it.foot))
  }
  block(spacing: 1.7em, inset: (left: 1em, y: 0.2em), stroke: (left: 0.5pt + colour.rule),
    grid(row-gutter: 0.5em, grid.header(..lines(it.head)), ..rows))
}

// `at` draws a run of the sheet's parts at a size; its pages should turn at `edges`. If they cannot,
// the parts run on, at the largest size that takes the fewest pages.
#let sheet(at, edges) = {
  let sizes = (1, 0.96, 0.92, 0.88)
  let fits(..run) = measure(block(width: 170mm, at(..run))).height <= room
  let pages(size) = {
    let (count, start) = (1, 0)
    for end in range(2, edges.last() + 1) {
      if not fits(size, start, end) { (count, start) = (count + 1, end - 1) }
    }
    count
  }
  let runs = edges.windows(2)
  let fitting(size) = runs.all(run => fits(size, ..run))
  let size = sizes.find(size => fitting(size) or pages(size) <= runs.len())
  if size != none and fitting(size) {
    runs.map(run => at(size, ..run)).join(pagebreak(weak: true))
  } else {
    let fewest = pages(sizes.last())
    at(if size == none { sizes.find(size => pages(size) <= fewest) } else { size }, 0, edges.last())
  }
}

#let draw(parts, scale: density, on-sheet: false) = for it in parts {
  if on-sheet and it.kind in ("table", "note") {
    subhead(it.title)
    it.title = ""
  }
  if it.kind == "page" {
    let at(size, start, end) = {
      set text(10.5pt * size)
      draw(it.parts.slice(start, end), scale: calc.min(1, size + 0.02), on-sheet: true)
    }
    pagebreak(weak: true)
    context sheet(at, (0, ..it.turns, it.parts.len()))
    pagebreak(weak: true)
  } else if it.kind == "row" {
    block(above: 1em, below: 0.9em, breakable: false, grid(
      columns: (1fr, 1fr),
      column-gutter: 14pt,
      ..it.sides.map(draw.with(scale: scale, on-sheet: on-sheet)),
    ))
  } else if it.kind == "figure" {
    block(spacing: 1.3em, image(bytes(it.svg), format: "svg", alt: it.title, width: 100% * scale))
  } else if it.kind == "heading" {
    heading(it.text)
    block(above: 0.55em, sticky: true, text(colour.grey, command(it.command)))
  } else if it.kind == "masthead" {
    masthead(it, on-sheet)
  } else if it.kind == "contents" {
    subhead(it.title)
    outline(title: none)
  } else if it.kind == "note" {
    caption(it.title)
    for paragraph in it.text.split("\n") { par(prose(paragraph)) }
  } else {
    (banner: banner, verdict: verdict, points: points, cautions: cautions,
     facts: facts, table: grid-table, listing: listing, classic: classic).at(it.kind)(it)
  }
}

#draw(content.parts)
#if content.parts.last().kind != "page" {
  context [#metadata((here().page(), (here().position().y - top-margin) / room)) <end>]
}
