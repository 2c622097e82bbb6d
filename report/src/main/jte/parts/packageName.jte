@import typequake.report.site.*
@import typequake.queries.text.*
@param Site site
@param Corpus.Member member
<a class="quoted" href="${site.link(member.link())}">${Plain.line(member.stored.name())}</a> <small class="quoted">${Plain.line(member.stored.version())}</small>