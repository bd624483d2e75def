<?xml version="1.0" encoding="UTF-8"?>
<OfficeApp xmlns="http://schemas.microsoft.com/office/appforoffice/1.1" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:bt="http://schemas.microsoft.com/office/officeappbasictypes/1.0" xsi:type="TaskPaneApp">
  <Id>{{id}}</Id>
  <Version>{{version}}</Version>
  <ProviderName>vtcalc</ProviderName>
  <DefaultLocale>en-US</DefaultLocale>
  <DisplayName DefaultValue="vtcalc"/>
  <Description DefaultValue="{{description}}">{{descriptions}}</Description>
  <IconUrl DefaultValue="{{origin}}/addin/icons/32.png"/>
  <HighResolutionIconUrl DefaultValue="{{origin}}/addin/icons/64.png"/>
  <SupportUrl DefaultValue="{{origin}}/"/>
  <Hosts>
    <Host Name="Workbook"/>
  </Hosts>
  <Requirements>
    <Sets DefaultMinVersion="1.1">
      <Set Name="SharedRuntime" MinVersion="1.1"/>
    </Sets>
  </Requirements>
  <DefaultSettings>
    <SourceLocation DefaultValue="{{pane}}"/>
  </DefaultSettings>
  <Permissions>ReadWriteDocument</Permissions>
  <VersionOverrides xmlns="http://schemas.microsoft.com/office/taskpaneappversionoverrides" xsi:type="VersionOverridesV1_0">
    <Hosts>
      <Host xsi:type="Workbook">
        <Runtimes>
          <Runtime resid="Pane" lifetime="long"/>
        </Runtimes>
        <AllFormFactors>
          <ExtensionPoint xsi:type="CustomFunctions">
            <Script>
              <SourceLocation resid="Script"/>
            </Script>
            <Page>
              <SourceLocation resid="Pane"/>
            </Page>
            <Metadata>
              <SourceLocation resid="Metadata"/>
            </Metadata>{{namespace}}
          </ExtensionPoint>
        </AllFormFactors>
        <DesktopFormFactor>
          <FunctionFile resid="Pane"/>
          <ExtensionPoint xsi:type="PrimaryCommandSurface">
            <OfficeTab id="TabHome">
              <Group id="vtcalc.Group">
                <Label resid="Name"/>
                <Icon>
                  <bt:Image size="16" resid="Icon16"/>
                  <bt:Image size="32" resid="Icon32"/>
                  <bt:Image size="80" resid="Icon80"/>
                </Icon>
                <Control xsi:type="Button" id="vtcalc.Open">
                  <Label resid="Button"/>
                  <Supertip>
                    <Title resid="Name"/>
                    <Description resid="Tip"/>
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="Icon16"/>
                    <bt:Image size="32" resid="Icon32"/>
                    <bt:Image size="80" resid="Icon80"/>
                  </Icon>
                  <Action xsi:type="ShowTaskpane">
                    <SourceLocation resid="Pane"/>
                  </Action>
                </Control>
              </Group>
            </OfficeTab>
          </ExtensionPoint>
        </DesktopFormFactor>
      </Host>
    </Hosts>
    <Resources>
      <bt:Images>
        <bt:Image id="Icon16" DefaultValue="{{origin}}/addin/icons/16.png"/>
        <bt:Image id="Icon32" DefaultValue="{{origin}}/addin/icons/32.png"/>
        <bt:Image id="Icon80" DefaultValue="{{origin}}/addin/icons/80.png"/>
      </bt:Images>
      <bt:Urls>
        <bt:Url id="Pane" DefaultValue="{{pane}}"/>
        <bt:Url id="Script" DefaultValue="{{origin}}/addin/excel/functions.js"/>
        <bt:Url id="Metadata" DefaultValue="{{metadata}}">{{other_metadata}}</bt:Url>
      </bt:Urls>
      <bt:ShortStrings>
        <bt:String id="Name" DefaultValue="vtcalc"/>
        <bt:String id="Button" DefaultValue="{{button}}">{{buttons}}</bt:String>{{namespace_text}}
      </bt:ShortStrings>
      <bt:LongStrings>
        <bt:String id="Tip" DefaultValue="{{tip}}">{{tips}}</bt:String>
      </bt:LongStrings>
    </Resources>
  </VersionOverrides>
</OfficeApp>
