@param java.util.List<String> summaries
@template.parts.document(title = "Types of npm packages", root = "", home = "index.html", nav = @``, body = @`
<h1>Where types fail their users, and what a change would break</h1>
<p class="lead prose">The TypeScript compiler gave each result here, and each has the commands that show it again. Every count is a link to what it counts.</p>
@for(String summary : summaries)
$unsafe{summary}
@endfor
`, footer = @`Written by typequake`)
