<!-- A sample: field=key&field=summary -->
<rss version="0.92"><channel><title>Jira</title><issue start="0" end="7" total="7"/>
<item>
 <project key="SHOP">Shop</project><key id="10001">SHOP-1</key><summary>Checkout</summary><type>Epic</type><priority>Medium</priority>
 <status>To Do</status><statusCategory key="new"/><resolution id="-1">Noch offen</resolution><assignee accountid="-1">Niemand</assignee>
 <created>Thu, 01 Oct 2026 09:00:00 +0000</created><due></due>
 <customfields>
  <customfield id="customfield_10019" key="com.pyxis.greenhopper.jira:gh-lexo-rank"><customfieldname>Reihung</customfieldname><customfieldvalues><customfieldvalue>0|i00001:</customfieldvalue></customfieldvalues></customfield>
 </customfields>
</item>
<item>
 <project key="SHOP">Shop</project><key id="10002">SHOP-2</key><summary>List the products</summary><type>Story</type><priority>Medium</priority>
 <status>Live</status><statusCategory key="done"/><resolution id="1">Done</resolution><assignee accountid="member-1">Member 1</assignee>
 <created>Thu, 01 Oct 2026 09:00:00 +0000</created><resolved>Thu, 15 Oct 2026 16:00:00 +0000</resolved><due></due><parent id="10001">SHOP-1</parent>
 <customfields>
  <customfield id="customfield_10019" key="com.pyxis.greenhopper.jira:gh-lexo-rank"><customfieldname>Reihung</customfieldname><customfieldvalues><customfieldvalue>0|i00002:</customfieldvalue></customfieldvalues></customfield>
  <customfield id="customfield_10020" key="com.pyxis.greenhopper.jira:gh-sprint"><customfieldname>Etappe</customfieldname><customfieldvalues><customfieldvalue>Sprint 1</customfieldvalue></customfieldvalues></customfield>
  <customfield id="customfield_10028" key="com.atlassian.jira.plugin.system.customfieldtypes:float"><customfieldname>Story Points</customfieldname><customfieldvalues><customfieldvalue>5.0</customfieldvalue></customfieldvalues></customfield>
 </customfields>
</item>
<item>
 <project key="SHOP">Shop</project><key id="10003">SHOP-3</key><summary>Sort by colour</summary><type>Story</type><priority>Medium</priority>
 <status>Live</status><statusCategory key="done"/><resolution id="1">Won't Do</resolution><assignee accountid="member-2">Member 2</assignee>
 <created>Thu, 01 Oct 2026 09:00:00 +0000</created><resolved>Wed, 14 Oct 2026 10:00:00 +0000</resolved><due></due>
 <customfields>
  <customfield id="customfield_10019" key="com.pyxis.greenhopper.jira:gh-lexo-rank"><customfieldname>Reihung</customfieldname><customfieldvalues><customfieldvalue>0|i00003:</customfieldvalue></customfieldvalues></customfield>
  <customfield id="customfield_10020" key="com.pyxis.greenhopper.jira:gh-sprint"><customfieldname>Etappe</customfieldname><customfieldvalues><customfieldvalue>Sprint 1</customfieldvalue></customfieldvalues></customfield>
  <customfield id="customfield_10028" key="com.atlassian.jira.plugin.system.customfieldtypes:float"><customfieldname>Story Points</customfieldname><customfieldvalues><customfieldvalue>3.0</customfieldvalue></customfieldvalues></customfield>
 </customfields>
</item>
<item>
 <project key="SHOP">Shop</project><key id="10004">SHOP-4</key><summary>Keep a basket</summary><type>Story</type><priority>Medium</priority>
 <status>Cooking</status><statusCategory key="indeterminate"/><resolution id="-1">Noch offen</resolution><assignee accountid="member-1">Member 1</assignee>
 <created>Thu, 01 Oct 2026 09:00:00 +0000</created><due></due><parent id="10001">SHOP-1</parent>
 <customfields>
  <customfield id="customfield_10019" key="com.pyxis.greenhopper.jira:gh-lexo-rank"><customfieldname>Reihung</customfieldname><customfieldvalues><customfieldvalue>0|i00004:</customfieldvalue></customfieldvalues></customfield>
  <customfield id="customfield_10020" key="com.pyxis.greenhopper.jira:gh-sprint"><customfieldname>Etappe</customfieldname><customfieldvalues><customfieldvalue>Sprint 1</customfieldvalue><customfieldvalue>Sprint 2</customfieldvalue></customfieldvalues></customfield>
  <customfield id="customfield_10028" key="com.atlassian.jira.plugin.system.customfieldtypes:float"><customfieldname>Story Points</customfieldname><customfieldvalues><customfieldvalue>3.0</customfieldvalue></customfieldvalues></customfield>
 </customfields>
</item>
<item>
 <project key="SHOP">Shop</project><key id="10006">SHOP-6</key><summary>Send a receipt</summary><type>Story</type><priority>Medium</priority>
 <status>To Do</status><statusCategory key="new"/><resolution id="-1">Noch offen</resolution><assignee accountid="-1">Niemand</assignee>
 <created>Thu, 01 Oct 2026 09:00:00 +0000</created><due></due>
 <customfields>
  <customfield id="customfield_10019" key="com.pyxis.greenhopper.jira:gh-lexo-rank"><customfieldname>Reihung</customfieldname><customfieldvalues><customfieldvalue>0|i00006:</customfieldvalue></customfieldvalues></customfield>
  <customfield id="customfield_10028" key="com.atlassian.jira.plugin.system.customfieldtypes:float"><customfieldname>Story Points</customfieldname><customfieldvalues><customfieldvalue>1.5</customfieldvalue></customfieldvalues></customfield>
 </customfields>
</item>
<item>
 <project key="SHOP">Shop</project><key id="10005">SHOP-5</key><summary>Pay in the café &amp; &lt;b&gt;bar&lt;/b&gt;</summary><type>Story</type><priority>High</priority>
 <status>To Do</status><statusCategory key="new"/><resolution id="-1">Noch offen</resolution><assignee accountid="-1">Niemand</assignee>
 <created>Thu, 01 Oct 2026 09:00:00 +0000</created><due>Fri, 20 Nov 2026 00:00:00 +0000</due><parent id="10001">SHOP-1</parent>
 <labels><label>legal</label><label>web</label></labels><fixVersion>Beta</fixVersion>
 <issuelinks><issuelinktype><name>Blocks</name><outwardlinks description="blocks"><issuelink><issuekey>SHOP-6</issuekey></issuelink></outwardlinks></issuelinktype></issuelinks>
 <customfields>
  <customfield id="customfield_10019" key="com.pyxis.greenhopper.jira:gh-lexo-rank"><customfieldname>Reihung</customfieldname><customfieldvalues><customfieldvalue>0|i00005:</customfieldvalue></customfieldvalues></customfield>
  <customfield id="customfield_10028" key="com.atlassian.jira.plugin.system.customfieldtypes:float"><customfieldname>Story Points</customfieldname><customfieldvalues><customfieldvalue>2.0</customfieldvalue></customfieldvalues></customfield>
 </customfields>
</item>
<item>
 <project key="SHOP">Shop</project><key id="10007">SHOP-7</key><summary>Draw the form</summary><type>Step</type><priority>Medium</priority>
 <status>To Do</status><statusCategory key="new"/><resolution id="-1">Noch offen</resolution><assignee accountid="member-2">Member 2</assignee>
 <created>Thu, 01 Oct 2026 09:00:00 +0000</created><due></due><parent id="10005">SHOP-5</parent>
 <customfields>
  <customfield id="customfield_10019" key="com.pyxis.greenhopper.jira:gh-lexo-rank"><customfieldname>Reihung</customfieldname><customfieldvalues><customfieldvalue>0|i00007:</customfieldvalue></customfieldvalues></customfield>
 </customfields>
</item>
</channel></rss>
