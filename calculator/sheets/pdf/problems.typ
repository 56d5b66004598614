#import "common.typ": *
#show: setup
#set page(margin: (top: 13mm, bottom: 17mm), footer: if not data.compact { owners-footer })

#let rule(width) = box(width: width, stroke: (bottom: 0.5pt + luma(110)))
#let entry(label, value) = [#text(fill: faint)[#label:] #if value == "" { rule(1fr) } else { strong(value) }]

#let blanks(rows) = text(size: 8.5pt, for (name, sign, unit) in rows {
  set par(leading: 0.35em)
  block(spacing: 9pt, width: 100%, {
    text(fill: faint, name + " ") + h(1fr) + sym.wj + mathematics((..sign, "\u{a0}"))
    rule(17mm) + sym.wj + box(width: 8mm, "\u{a0}" + unit)
  })
})

#let code(task) = link(task.link, stack(
  image(bytes(task.qr), format: "svg", width: 25mm, alt: data.words.check),
  box(width: 25mm, align(center, text(size: 6.5pt, fill: accent, data.words.check))),
))

#let with-code(task, body, at) = if task.qr == "" { body } else { beside(body, code(task), 25mm, gap: 0.8em, at: at) }

#let problem(task, paper) = block(breakable: false, width: 100%, above: 1.1em, {
  // Compact pages have no footer, and a long variant may run over.
  task-heading(if data.compact { (..task, points: paper.variant + ". " + task.points) } else { task })
  let long = task.data.len() > 4
  let answers = if data.compact { () } else { task.blanks }
  let beside-code = task.data == () and task.figures == ()
  let opening = {
    par(task.statement)
    if task.data.len() in (1, 2, 3) { block(width: 85%, listing(task.data)) } else if task.data != () and not long { halves(task.data, listing) }
    task.tables.map(shown-table).join()
    if beside-code and answers != () { v(3pt); halves(answers, blanks) }
  }
  let beside-sketch = task.figures != () and answers != ()
  if beside-sketch { opening } else { with-code(task, opening, top) }
  if long { halves(task.data, listing) }
  if task.figures != () {
    let sketches = task.figures.map(figure => drawing(figure, if data.compact { 46mm } else { 52mm })).join()
    if beside-sketch { with-code(task, beside(blanks(answers), sketches, 56mm, at: horizon), horizon) } else { sketches }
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
    problem(task, paper)
    if not data.compact { v(4pt); v(1fr) }
  }
}

#for paper in papers {
  if data.compact {
    // A short variant stays in one piece, so that the pages can be cut apart.
    layout(size => {
      let body = sheet(paper)
      block(breakable: measure(body, width: size.width).height > size.height, body)
    })
    block(above: 1.2em, below: 1.6em, line(length: 100%, stroke: (paint: luma(150), thickness: 0.4pt, dash: "dashed")))
  } else {
    begin(paper)
    sheet(paper)
  }
}
