@import typequake.model.Side
@import typequake.report.site.*
@import typequake.queries.text.*
@param Site site
@param String topic
!{var shown = site.reproductions.of(site.run.id(), topic).orElse(null);}
@if(shown != null)
!{var replay = shown.replay(); var script = shown.script();}
<section id="reproduction">
<h2>Reproduction</h2>
<p>From <a href="${site.link(site.cards.link(shown.packageKey(), shown.change().id()))}">a change in <code>${Plain.line(replay.packageLabel())}</code></a>. <span class="measure">${Plain.line(shown.note())}</span></p>
@if(script.isPresent())
@for(var file : replay.failing().files().entrySet())
@if(!file.getKey().endsWith("package.json"))
<h3><code>${Plain.line(file.getKey())}</code>@if(file.getValue().isBlank()) is empty@endif</h3>
@if(!file.getValue().isBlank())
<pre class="witness" tabindex="0"><code>${Plain.block(file.getValue()).stripTrailing()}</code></pre>
@endif
@endif
@endfor
<div class="sides">
@for(Side side : Side.values())
!{var world = replay.world(side);}
<div><h3>${side.pick("Before", "After")}: ${Plain.line(world.label())}</h3>
<p>With <code>${Plain.line(world.options().toString()).replace(",\"", ", \"")}</code>, it <span class="measure">${Plain.line(shown.outcome(world))}</span>.</p>
@if(world.equals(replay.failing()) && shown.error() != null)
<pre class="words">${Plain.block(shown.error())}</pre>
@endif
</div>
@endfor
</div>
<h3>To replay it, paste this into a shell</h3>
@template.parts.replay(script = script.get())
@else
<p>It is too long to show here, but that change's card replays it. With the run's database and compilers, this cuts it down:</p>
<pre class="words command copyable">${site.reproCommand(shown.change().id())} --minimal</pre>
@endif
</section>
@endif
