<!-- The styles of every Word file. word.py fills in the colours, the width and the language. -->
<w:styles xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">
<w:docDefaults>
  <w:rPrDefault><w:rPr>
    <w:rFonts w:ascii="Times New Roman" w:hAnsi="Times New Roman" w:cs="Times New Roman"/>
    <w:sz w:val="20"/><w:lang w:val="{language}"/>
  </w:rPr></w:rPrDefault>
  <w:pPrDefault><w:pPr><w:widowControl/><w:spacing w:after="60"/></w:pPr></w:pPrDefault>
</w:docDefaults>
<w:style w:type="paragraph" w:styleId="Normal" w:default="1">
  <w:name w:val="Normal"/><w:qFormat/>
</w:style>
<w:style w:type="paragraph" w:styleId="Title">
  <w:name w:val="Title"/><w:basedOn w:val="Normal"/><w:next w:val="Normal"/><w:qFormat/>
  <w:pPr><w:keepNext/><w:spacing w:before="100" w:after="40"/></w:pPr>
  <w:rPr><w:b/><w:sz w:val="40"/></w:rPr>
</w:style>
<w:style w:type="paragraph" w:styleId="Subtitle">
  <w:name w:val="Subtitle"/><w:basedOn w:val="Normal"/><w:next w:val="Normal"/><w:qFormat/>
  <w:pPr><w:spacing w:before="0" w:after="120"/></w:pPr>
  <w:rPr><w:color w:val="{grey}"/></w:rPr>
</w:style>
<w:style w:type="paragraph" w:styleId="Heading1">
  <w:name w:val="heading 1"/><w:basedOn w:val="Normal"/><w:next w:val="Normal"/><w:qFormat/>
  <w:pPr><w:keepNext/><w:spacing w:before="320" w:after="40"/><w:outlineLvl w:val="0"/></w:pPr>
  <w:rPr><w:b/><w:color w:val="{accent}"/><w:sz w:val="30"/></w:rPr>
</w:style>
<w:style w:type="paragraph" w:styleId="Heading2">
  <w:name w:val="heading 2"/><w:basedOn w:val="Normal"/><w:next w:val="Normal"/><w:qFormat/>
  <w:pPr><w:keepNext/><w:spacing w:before="140" w:after="40"/><w:outlineLvl w:val="1"/></w:pPr>
  <w:rPr><w:b/><w:color w:val="{accent}"/><w:sz w:val="22"/></w:rPr>
</w:style>
<w:style w:type="paragraph" w:styleId="Caption">
  <w:name w:val="caption"/><w:basedOn w:val="Normal"/><w:next w:val="Normal"/><w:qFormat/>
  <w:pPr><w:keepLines/><w:spacing w:before="100" w:after="80"/></w:pPr>
  <w:rPr><w:b/><w:sz w:val="18"/></w:rPr>
</w:style>
<w:style w:type="paragraph" w:styleId="ListBullet">
  <w:name w:val="List Bullet"/><w:basedOn w:val="Normal"/><w:qFormat/>
  <w:pPr><w:numPr><w:numId w:val="1"/></w:numPr>
    <w:spacing w:before="0" w:after="30"/><w:ind w:left="220" w:hanging="220"/></w:pPr>
</w:style>
<w:style w:type="paragraph" w:styleId="TOC1">
  <w:name w:val="toc 1"/><w:basedOn w:val="Normal"/><w:qFormat/>
  <w:pPr><w:tabs><w:tab w:val="right" w:leader="dot" w:pos="{width}"/></w:tabs>
    <w:spacing w:before="0" w:after="20"/></w:pPr>
</w:style>
<w:style w:type="paragraph" w:styleId="Footer">
  <w:name w:val="footer"/><w:basedOn w:val="Normal"/><w:qFormat/>
  <w:pPr><w:tabs><w:tab w:val="right" w:pos="{width}"/></w:tabs></w:pPr>
  <w:rPr><w:color w:val="{grey}"/><w:sz w:val="16"/></w:rPr>
</w:style>
<w:style w:type="paragraph" w:styleId="Masthead" w:customStyle="1">
  <w:name w:val="Masthead"/><w:basedOn w:val="Normal"/><w:qFormat/>
  <w:pPr>
    <w:keepNext/><w:pBdr><w:bottom w:val="single" w:sz="10" w:space="2" w:color="{accent}"/></w:pBdr>
    <w:tabs><w:tab w:val="right" w:pos="{width}"/></w:tabs><w:spacing w:before="0" w:after="0"/>
  </w:pPr>
  <w:rPr><w:color w:val="{accent}"/><w:sz w:val="18"/></w:rPr>
</w:style>
<w:style w:type="paragraph" w:styleId="Action" w:customStyle="1">
  <w:name w:val="Action"/><w:basedOn w:val="Normal"/><w:qFormat/>
  <w:pPr><w:spacing w:before="80" w:after="80"/><w:jc w:val="center"/></w:pPr>
  <w:rPr><w:b/><w:color w:val="FFFFFF"/><w:sz w:val="28"/></w:rPr>
</w:style>
<w:style w:type="paragraph" w:styleId="Advice" w:customStyle="1">
  <w:name w:val="Advice"/><w:basedOn w:val="Normal"/><w:qFormat/>
  <w:pPr><w:spacing w:before="80" w:after="80"/></w:pPr>
  <w:rPr><w:b/><w:sz w:val="24"/></w:rPr>
</w:style>
<w:style w:type="paragraph" w:styleId="Finding" w:customStyle="1">
  <w:name w:val="Finding"/><w:basedOn w:val="Normal"/><w:qFormat/>
  <w:pPr>
    <w:pBdr><w:left w:val="single" w:sz="18" w:space="6" w:color="{accent}"/></w:pBdr>
    <w:shd w:val="clear" w:color="auto" w:fill="{wash}"/><w:spacing w:before="60" w:after="80"/><w:ind w:left="160"/>
  </w:pPr>
</w:style>
<w:style w:type="paragraph" w:styleId="Stop" w:customStyle="1">
  <w:name w:val="Stop"/><w:basedOn w:val="Normal"/><w:qFormat/>
  <w:pPr><w:keepLines/><w:pBdr>
    <w:top w:val="single" w:sz="8" w:space="3" w:color="{bad}"/>
    <w:left w:val="single" w:sz="8" w:space="3" w:color="{bad}"/>
    <w:bottom w:val="single" w:sz="8" w:space="3" w:color="{bad}"/>
    <w:right w:val="single" w:sz="8" w:space="3" w:color="{bad}"/>
  </w:pBdr><w:spacing w:before="120" w:after="120"/><w:ind w:left="80" w:right="80"/></w:pPr>
</w:style>
<w:style w:type="paragraph" w:styleId="Command" w:customStyle="1">
  <w:name w:val="Command"/><w:basedOn w:val="Normal"/><w:qFormat/>
  <w:pPr><w:keepNext/><w:spacing w:before="0" w:after="100"/></w:pPr>
  <w:rPr>
    <w:rFonts w:ascii="Courier New" w:hAnsi="Courier New" w:cs="Courier New"/><w:noProof/>
    <w:color w:val="{grey}"/><w:sz w:val="17"/>
  </w:rPr>
</w:style>
<w:style w:type="paragraph" w:styleId="SmallPrint" w:customStyle="1">
  <w:name w:val="Small Print"/><w:basedOn w:val="Normal"/><w:qFormat/>
  <w:pPr><w:spacing w:before="0" w:after="20"/></w:pPr>
  <w:rPr><w:sz w:val="17"/></w:rPr>
</w:style>
<w:style w:type="paragraph" w:styleId="Figure" w:customStyle="1">
  <w:name w:val="Figure"/><w:basedOn w:val="Normal"/><w:next w:val="Caption"/><w:qFormat/>
  <w:pPr><w:keepNext/><w:spacing w:before="60" w:after="0"/><w:jc w:val="center"/></w:pPr>
</w:style>
<w:style w:type="paragraph" w:styleId="TableText" w:customStyle="1">
  <w:name w:val="Table Text"/><w:basedOn w:val="Normal"/><w:qFormat/>
  <w:pPr><w:spacing w:before="15" w:after="15"/></w:pPr>
  <w:rPr><w:sz w:val="18"/></w:rPr>
</w:style>
<w:style w:type="paragraph" w:styleId="TableNumber" w:customStyle="1">
  <w:name w:val="Table Number"/><w:basedOn w:val="TableText"/><w:qFormat/>
  <w:pPr><w:jc w:val="right"/></w:pPr>
</w:style>
<w:style w:type="paragraph" w:styleId="TableRemark" w:customStyle="1">
  <w:name w:val="Table Remark"/><w:basedOn w:val="TableText"/><w:qFormat/>
  <w:pPr><w:ind w:left="120"/></w:pPr>
</w:style>
<w:style w:type="paragraph" w:styleId="Gap" w:customStyle="1">
  <w:name w:val="Gap"/><w:basedOn w:val="Normal"/><w:qFormat/>
  <w:pPr><w:spacing w:after="0" w:line="60" w:lineRule="exact"/></w:pPr>
</w:style>
<w:style w:type="character" w:styleId="Strong">
  <w:name w:val="Strong"/><w:qFormat/>
  <w:rPr><w:b/></w:rPr>
</w:style>
<w:style w:type="character" w:styleId="Code" w:customStyle="1">
  <w:name w:val="Code"/><w:qFormat/>
  <w:rPr>
    <w:rFonts w:ascii="Courier New" w:hAnsi="Courier New" w:cs="Courier New"/><w:noProof/>
    <w:sz w:val="17"/>
  </w:rPr>
</w:style>
<w:style w:type="table" w:styleId="TableNormal" w:default="1">
  <w:name w:val="Normal Table"/>
</w:style>
<w:style w:type="table" w:styleId="Ruled" w:customStyle="1">
  <w:name w:val="Ruled"/><w:basedOn w:val="TableNormal"/>
  <w:tblPr><w:tblBorders>
    <w:top w:val="single" w:sz="6" w:space="0" w:color="{ink}"/>
    <w:bottom w:val="single" w:sz="6" w:space="0" w:color="{ink}"/>
  </w:tblBorders></w:tblPr>
</w:style>
</w:styles>
