<?xml version="1.0" encoding="UTF-8"?>
<ead xmlns="urn:isbn:1-931666-22-9">
  <eadheader>
    <eadid>ferry</eadid>
    <filedesc><titlestmt><titleproper>Guide to the Alder Ferry Company records</titleproper></titlestmt></filedesc>
  </eadheader>
  <archdesc level="collection">
    <did>
      <unittitle>Alder Ferry Company records</unittitle>
      <unitid>MS 14</unitid>
      <unitdate normal="1887/1962">1887-1962</unitdate>
      <origination><corpname>Alder Ferry Company</corpname></origination>
      <repository><corpname>Three Rivers Archive</corpname></repository>
      <physdesc><extent>3 boxes</extent></physdesc>
      <langmaterial><language langcode="eng"/></langmaterial>
      <abstract>Minutes, logbooks and photographs of the ferry that joined the two halves of the town for
        seventy-five years.</abstract>
    </did>
    <bioghist>
      <p>Six shopkeepers founded the company in 1887, after a winter in which the ford could not be crossed for
        nine weeks. It ran three boats in turn, and closed on the day that the road bridge opened.</p>
    </bioghist>
    <arrangement><p>In three series, each in order of date.</p></arrangement>
    <accessrestrict><p>Open to all. Please order boxes a day ahead.</p></accessrestrict>
    <userestrict><p>Copies may be made for private study. Ask the archivist before publishing.</p></userestrict>
    <prefercite><p>Alder Ferry Company records, MS 14, Three Rivers Archive.</p></prefercite>
    <odd audience="internal"><p>The second minute book is due for rebinding.</p></odd>
    <controlaccess>
      <subject>Ferries -- History</subject>
      <subject>Floods</subject>
      <geogname>Alder River</geogname>
      <genreform>Logbooks</genreform>
      <genreform>Minutes</genreform>
    </controlaccess>
    <dsc>
      <c id="minutes" level="series">
        <did>
          <unittitle>Minutes and accounts</unittitle>
          <unitdate normal="1887/1962">1887-1962</unitdate>
        </did>
        <scopecontent><p>The decisions of the directors, and what the ferry earned and spent.</p></scopecontent>
        <c id="minutes-1" level="file">
          <did>
            <unittitle>Directors’ minute book</unittitle>
            <unitdate normal="1887/1919">1887-1919</unitdate>
            <container type="box">1</container><container type="folder">1</container>
            <physdesc><extent>1 volume</extent></physdesc>
          </did>
          <scopecontent><p>Opens with the purchase of the first boat, and records the quarrel over Sunday sailings.</p></scopecontent>
        </c>
        <c id="minutes-2" level="file">
          <did>
            <unittitle>Directors’ minute book</unittitle>
            <unitdate normal="1920/1962">1920-1962</unitdate>
            <container type="box">1</container><container type="folder">2</container>
            <physdesc><extent>1 volume</extent></physdesc>
          </did>
          <scopecontent><p>Ends with the vote to wind up the company once the bridge had opened.</p></scopecontent>
        </c>
        <c id="fares" level="file">
          <did>
            <unittitle>Fare tables and season tickets</unittitle>
            <unitdate normal="1890/1958">1890-1958</unitdate>
            <container type="box">1</container><container type="folder">3</container>
          </did>
          <scopecontent><p>Fares for walkers, carts, sheep by the score and, from 1911, motor cars.</p></scopecontent>
        </c>
      </c>
      <c id="logs" level="series">
        <did>
          <unittitle>Logbooks</unittitle>
          <unitdate normal="1902/1962">1902-1962</unitdate>
        </did>
        <scopecontent><p>The masters noted the weather, the height of the river and every crossing.</p></scopecontent>
        <c id="heron" level="subseries">
          <did>
            <unittitle>Steam ferry Heron</unittitle>
            <unitdate normal="1902/1931">1902-1931</unitdate>
          </did>
          <c id="heron-1" level="file">
            <did>
              <unittitle>Log of the Heron</unittitle>
              <unitdate normal="1902/1916">1902-1916</unitdate>
              <container type="box">2</container><container type="folder">1</container>
              <physdesc><extent>4 volumes</extent></physdesc>
            </did>
          </c>
          <c id="heron-flood" level="item">
            <did>
              <unittitle>Log of the night of the great flood</unittitle>
              <unitdate normal="1927">1927</unitdate>
              <container type="box">2</container><container type="folder">2</container>
            </did>
            <scopecontent><p>Eleven crossings in the dark, which brought two hundred people off the low bank.</p></scopecontent>
          </c>
        </c>
        <c id="kingfisher" level="subseries">
          <did>
            <unittitle>Motor ferry Kingfisher</unittitle>
            <unitdate normal="1931/1962">1931-1962</unitdate>
          </did>
          <c id="kingfisher-1" level="file">
            <did>
              <unittitle>Log of the Kingfisher</unittitle>
              <unitdate normal="1931/1962">1931-1962</unitdate>
              <container type="box">2</container><container type="folder">3</container>
              <physdesc><extent>9 volumes</extent></physdesc>
            </did>
          </c>
        </c>
      </c>
      <c id="pictures" level="series">
        <did>
          <unittitle>Photographs and plans</unittitle>
          <unitdate normal="1895/1962">1895-1962</unitdate>
        </did>
        <c id="landing" level="item">
          <did>
            <unittitle>The north landing on market day</unittitle>
            <unitdate normal="1908">1908</unitdate>
            <container type="box">3</container><container type="folder">1</container>
            <physdesc><extent>1 print</extent></physdesc>
          </did>
          <scopecontent><p>Carts and cattle wait for the Heron.</p></scopecontent>
          <controlaccess><genreform>Photographs</genreform></controlaccess>
        </c>
        <c id="last-crossing" level="item">
          <did>
            <unittitle>The last crossing</unittitle>
            <unitdate normal="1962">1962</unitdate>
            <container type="box">3</container><container type="folder">2</container>
            <physdesc><extent>1 print</extent></physdesc>
          </did>
          <scopecontent><p>The Kingfisher, dressed with flags, passes under the new bridge.</p></scopecontent>
          <controlaccess><genreform>Photographs</genreform></controlaccess>
        </c>
        <c id="soundings" level="item">
          <did>
            <unittitle>Chart of soundings between the landings</unittitle>
            <unitdate normal="1895">1895</unitdate>
            <container type="box">3</container><container type="folder">3</container>
            <physdesc><extent>1 sheet</extent></physdesc>
          </did>
          <controlaccess><genreform>Maps</genreform></controlaccess>
        </c>
      </c>
    </dsc>
  </archdesc>
</ead>
