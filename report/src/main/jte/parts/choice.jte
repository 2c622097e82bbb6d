@import typequake.report.site.*
@import typequake.queries.text.*
@param String name
@param String label
@param java.util.Collection<String> values
<label>${label} <select name="${name}"><option value="">any</option>@for(String value : values)<option>${value}</option>@endfor</select></label>
