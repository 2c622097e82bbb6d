@import typequake.queries.text.*
@param String version
@param typequake.model.ApiChange.Declared declared
@if(declared != null && declared.text() != null)
<div><h3>${Plain.line(version)} <small>${Plain.line(declared.file())}:${declared.line()}</small></h3><pre class="witness" tabindex="0"><code>${Plain.block(declared.text())}</code></pre></div>
@endif
