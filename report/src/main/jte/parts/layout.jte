@import typequake.report.site.*
@import typequake.queries.text.*
@param Site site
@param String title
@param String section
@param String root = ""
@param gg.jte.Content body
!{String home = root + (site.underFrontPage ? "../" : "") + "index.html";}
@template.parts.document(title = title, root = root, home = home, nav = @`
@if(site.underFrontPage)<a href="${home}">Home</a>@endif
@for(String name : site.sections())
<a href="${root}${name.equals("Overview") ? "index" : name.toLowerCase(java.util.Locale.ROOT)}.html" aria-current="${name.equals(section) ? "page" : null}">${name}</a>
@endfor
@for(var question : site.questions.entrySet())
<a href="${root}${question.getKey()}" aria-current="${question.getValue().name.equals(section) ? "page" : null}">${Plain.line(question.getValue().name)}</a>
@endfor
`, body = @`
@if(!site.run.finished())
<p class="caution">This run was interrupted. Packages that it did not reach are not counted anywhere in this report.</p>
@endif
${body}
`, footer = @`Run ${site.run.id()} · ${site.run.startedAt()} UTC · TypeScript ${site.run.compiler()} · typequake ${site.run.toolVersion()}`)
