#import "common.typ": *
#show: setup

#for paper in papers {
  page(columns: 2, footer: footer(who(paper)), {
    counter(page).update(1)
    place(top, float: true, scope: "parent", clearance: 1.2em, masthead(heading(level: 1, paper.variant)))
    if paper.name != "" { strong((paper.name, paper.id).filter(part => part != "").join(", ")) }
    for task in paper.tasks { worked(task) }
  })
}
