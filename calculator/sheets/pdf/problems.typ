#import "common.typ": *
#show: setup

#let rule(width) = box(width: width, stroke: (bottom: 0.5pt + luma(110)))
#let entry(label, value) = [#text(fill: faint)[#label:] #if value == "" { rule(1fr) } else { strong(value) }]

#let blanks(rows) = text(size: 8.5pt, for (name, sign, unit) in rows {
  par(spacing: 12pt, {
    text(fill: faint, name + " ") + h(1fr) + sym.wj + mathematics((..sign, "\u{a0}"))
    rule(19mm) + sym.wj + box(width: 8mm, "\u{a0}" + unit)
  })
})

#let code(task) = link(task.link, stack(
  image(bytes(task.qr), format: "svg", width: 25mm, alt: data.words.check),
  box(width: 25mm, align(center, text(size: 6.5pt, fill: accent, data.words.check))),
))

#let problem(task) = block(breakable: false, width: 100%, above: 1.3em, {
  task-heading(task)
  let long = task.data.len() > 6
  let answers = if data.compact { () } else { task.blanks }
  let beside-code = not long and task.data == () and task.figures == ()
  let opening = {
    par(task.statement)
    if task.data != () and not long { block(width: 85%, listing(task.data)) }
    task.tables.map(shown-table).join()
    if beside-code and answers != () { v(3pt); halves(answers, blanks) }
  }
  if task.qr == "" { opening } else { grid(columns: (1fr, 25mm), column-gutter: 0.8em, opening, code(task)) }
  if long { halves(task.data, listing) }
  if task.figures != () {
    let sketches = task.figures.map(figure => drawing(figure, if data.compact { 46mm } else { 54mm })).join()
    if answers == () { sketches } else { grid(columns: (3fr, 2fr), align: horizon, blanks(answers), sketches) }
  } else if answers != () and not beside-code {
    v(3pt)
    halves(answers, blanks)
  }
})

#let sheet(paper) = {
  masthead(heading(level: 1, paper.variant))
  block(sticky: true, above: 1.2em, grid(
    columns: (3fr, 2fr),
    column-gutter: 1.5em,
    entry(data.words.name, paper.name), entry(data.words.id, paper.id),
  ))
  for task in paper.tasks {
    problem(task)
    if not data.compact { v(1fr) }
  }
}

#for paper in data.papers {
  if data.compact {
    // A short variant stays in one piece, so that the pages can be cut apart.
    layout(size => {
      let body = sheet(paper)
      block(breakable: measure(body, width: size.width).height > size.height, body)
    })
    block(above: 1.2em, below: 1.6em, line(length: 100%, stroke: (paint: luma(150), thickness: 0.4pt, dash: "dashed")))
  } else {
    page(footer: footer(who(paper)), { counter(page).update(1); sheet(paper) })
  }
}
