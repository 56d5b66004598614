#import "common.typ": *
#show: setup
#set page(columns: 2, footer: footer(link(data.link, "Fitsite")))

#data.tasks.map(worked).join(pagebreak())
