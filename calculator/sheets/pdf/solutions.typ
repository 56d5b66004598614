#import "common.typ": *
#show: setup
#set page(columns: 2, footer: owners-footer)

#for paper in papers {
  begin(paper)
  place(top, float: true, scope: "parent", clearance: 1.2em, masthead(heading(level: 1, paper.variant)))
  if paper.name != "" { strong((paper.name, paper.id).filter(part => part != "").join(", ")) }
  for task in paper.tasks { worked(task) }
}
