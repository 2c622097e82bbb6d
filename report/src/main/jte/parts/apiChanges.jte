@import typequake.queries.StoredRelease
@import typequake.report.site.*
@import typequake.queries.text.*
@import typequake.model.ApiChange
@param Site site
@param StoredRelease release
@param String title
@param java.util.List<StoredRelease.Item> rows
@if(!rows.isEmpty())
<section>
<h2>${title}</h2>
@for(var row : rows)
!{var change = row.change(); boolean isSafe = change.effect() == ApiChange.Effect.SAFE;}
<details class="card" id="${change.id()}" open="${!isSafe && row == rows.get(0)}">
<summary class="head"><span class="badge ${isSafe ? "calm" : change.effect() == ApiChange.Effect.BROKEN ? "broken" : "warning"}">${change.kind().label()}</span> <code class="symbol">${Plain.line(change.name())}</code>
<small>@template.parts.prose(text = change.summary())@if(!row.aside(release).isEmpty()) · ${row.aside(release)}@endif</small></summary>
<div class="detail">
<div class="sides">
@template.parts.declared(version = release.earlier().version(), declared = change.before())
@template.parts.declared(version = release.nextVersion(), declared = change.after())
</div>
@if(row.error() != null)
<div class="sides">
@if(row.proof() != null)
<div><h3>This compiles against ${Plain.line(release.earlier().version())}</h3><pre class="witness" tabindex="0"><code>${Plain.block(row.proof()).strip()}</code></pre></div>
@endif
<div><h3>With ${Plain.line(release.nextVersion())}</h3><pre class="words">${Plain.block(row.error())}</pre>
<h3>Replay</h3><pre class="words command copyable">${site.reproCommand(change.id())}</pre></div>
</div>
@endif
@if(!row.hits().isEmpty())
<p>It hits ${row.describeHits()}.</p>
@endif
</div>
</details>
@endfor
</section>
@endif
