@import typequake.report.site.*
@import typequake.queries.text.*
@param Corpus.Member member
@param typequake.queries.StoredFinding finding
<span><span class="badge ${finding.severity().label()}">${finding.severity().label()}</span>
<a class="symbol" href="${member.link()}#${finding.id()}">${Plain.line(finding.location().symbol().isEmpty() ? finding.location().file() : finding.location().symbol())}</a>
<small class="clip summary quoted">@template.parts.prose(text = finding.message())</small></span>
